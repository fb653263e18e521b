import { basename, extname } from 'node:path';
import { watchUser, workOn } from '../../editor/files/waiting.ts';
import { emacsVariables } from '../../io/emacs-variables.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { partnersOf } from '../../languages/counterparts.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Context } from '../command.ts';
import { firstBelow, placesFor } from './file-index.ts';
import { findFile } from './open-selection.ts';
import { openTarget } from './open.ts';

/** A partner beside the file, or else open, or else in the project. Then any namesake beside it. */
async function counterpartOf(
  context: Context,
  { name, localPath }: Location,
  folder: Location,
  job: Job,
): Promise<Location | undefined> {
  const stemOf = (file: string): string => basename(file, extname(file));
  const partners = partnersOf(extname(name));
  const isPartner = (file: string): boolean =>
    stemOf(file) === stemOf(name) && partners.includes(extname(file).toLowerCase());
  const namesakes = (await folder.list(job))
    .filter((entry) => entry.kind === 'file' && stemOf(entry.name) === stemOf(name))
    .map((entry) => entry.name)
    .filter((other) => other !== name && !/(~|\.(o|obj|class|pyc))$/.test(other))
    .sort();
  const beside = namesakes.find(isPartner);
  if (beside) return folder.child(beside);
  const open = context.editor.recentDocuments.find((one) => one.location && isPartner(one.name));
  if (open) return open.location;
  if (localPath !== undefined && partners.length > 0) {
    const found = await firstBelow([placesFor(context).project], isPartner, job);
    if (found) return locate(found);
  }
  const next = namesakes.find((other) => other > name) ?? namesakes[0];
  return next === undefined ? undefined : folder.child(next);
}

export async function openCounterpart(context: Context): Promise<unknown> {
  const { editor, document } = context;
  const own = document.location!;
  const named = emacsVariables(document.text).get('x-counterpart');
  const hasMovedOn = watchUser(editor);
  const location = await workOn(editor, own, 'Looking for the counterpart', (job) =>
    named
      ? findFile(context, { name: named, isSystem: false }, job)
      : counterpartOf(context, own, own.parent(), job),
  );
  if (location) return openTarget(context, { location, position: undefined }, { hasMovedOn });
  throw new UserError(
    named ? `The counterpart ${named} was not found` : `${own.name} has no counterpart`,
  );
}
