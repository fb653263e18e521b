/** What the commands do. It is loaded, with the grep engine, by the first search. */
import { TextBuilder } from '../../buffer/text-builder.ts';
import type { Span } from '../../buffer/text.ts';
import { compileSearch, patternFor } from '../../editor/find/compile.ts';
import { markersOf } from '../../editor/find/markers.ts';
import { collect, matchesIn } from '../../editor/find/matches.ts';
import type { Search } from '../../editor/find/query.ts';
import { replaceAllIn } from '../../editor/find/replace-all.ts';
import { claimSelection, spansToSearch } from '../../editor/find/scope.ts';
import { findState } from '../../editor/find/state.ts';
import {
  type Hunt,
  nextHit,
  previousHit,
  replaceHit,
  selectHit,
  selectedHit,
  startHere,
} from '../../editor/find/stepping.ts';
import { Range, Selection } from '../../editor/selection.ts';
import type { Found } from '../../grep/search.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import type { Context } from '../command.ts';
import { showResults } from '../search/results.ts';
import type { Request } from './current.ts';

const MOST_LISTED = 1_000_000;
/** Each key maps every cursor and every marker. */
const MOST_SELECTED = 100_000;
const MOST_MARKED = 10_000;
const LONGEST_QUOTED = 40;

const matches = (count: number): string => counted(count, 'match', 'matches');

function quoted({ find }: Search): string {
  const letters = [...find.slice(0, 2 * LONGEST_QUOTED + 1)];
  return `“${letters.slice(0, LONGEST_QUOTED).join('')}${letters[LONGEST_QUOTED] ? '…' : ''}”`;
}

function notFound(request: Request, where = ''): UserError {
  const scope = request.selectionOnly ? ' in the selection' : '';
  return new UserError(`${quoted(request)} was not found${where}${scope}`);
}

/** Makes the request the search that Find Next repeats. */
function huntFor({ editor }: Context, request: Request): Hunt {
  const pattern = patternFor(request);
  findState(editor).set(request);
  return { ...request, pattern };
}

async function selectNeighbour(context: Context, hunt: Hunt, look = nextHit): Promise<boolean> {
  const { editor, view } = context;
  const hit = await editor.tasks.run('Searching', (job) => look(view, hunt, job));
  if (!hit) return false;
  selectHit(view, hit);
  if (hit.hasWrapped) editor.notify(`Wrapped round to the ${look === nextHit ? 'top' : 'end'}`);
  return true;
}

export async function findNext(context: Context, request: Request): Promise<void> {
  if (await selectNeighbour(context, huntFor(context, request))) return;
  throw notFound(request, request.wrap ? '' : ' after the cursor');
}

export async function findPrevious(context: Context, request: Request): Promise<void> {
  if (await selectNeighbour(context, huntFor(context, request), previousHit)) return;
  throw notFound(request, request.wrap ? '' : ' before the cursor');
}

/** If what is selected is no match, it selects the next one instead, and returns false. */
export async function replace(context: Context, request: Request): Promise<boolean> {
  const { editor, view } = context;
  const { replacement } = compileSearch(request);
  const hunt = huntFor(context, request);
  const hit = await editor.tasks.run('Searching', (job) => selectedHit(view, hunt, job));
  if (hit) replaceHit(view, hit, replacement);
  else await findNext(context, request);
  return hit !== undefined;
}

export async function replaceAndFindNext(context: Context, request: Request): Promise<void> {
  if (!(await replace(context, request))) return;
  if (await selectNeighbour(context, huntFor(context, request))) return;
  context.editor.notify('That was the last match');
}

async function replaceIn(
  { editor, view }: Context,
  request: Request,
  spans: readonly Span[],
): Promise<void> {
  const count = await editor.tasks.run('Replacing', (job) =>
    replaceAllIn(view, request, spans, job),
  );
  if (count === 0) return editor.notify(notFound(request).message);
  claimSelection(view);
  editor.notify(`Replaced ${matches(count)}${request.selectionOnly ? ' in the selection' : ''}`);
}

export function replaceAll(context: Context, request: Request): Promise<void> {
  return replaceIn(context, request, spansToSearch(context.view, request.selectionOnly));
}

export function replaceToEnd(context: Context, request: Request): Promise<void> {
  const { offset } = startHere(context.view, patternFor(request));
  const spans = spansToSearch(context.view, request.selectionOnly)
    .filter(({ to }) => to >= offset)
    .map(({ from, to }) => ({ from: Math.max(from, offset), to }));
  return replaceIn(context, request, spans);
}

function everyMatch({ view }: Context, request: Request, job: Job): AsyncGenerator<Found[]> {
  return matchesIn(view.text, patternFor(request), spansToSearch(view, request.selectionOnly), job);
}

/** Throws if there is no match. */
async function gather<Item>(
  context: Context,
  request: Request,
  most: number,
  keep: (found: Found) => Item,
): Promise<{ items: Item[]; hasMore: boolean }> {
  const gathered = await context.editor.tasks.run('Searching', (job) =>
    collect(everyMatch(context, request, job), most, keep),
  );
  if (gathered.items.length === 0) throw notFound(request);
  return gathered;
}

export async function findAll(context: Context, request: Request): Promise<void> {
  const { editor, document: source } = context;
  const { items, hasMore } = await gather(context, request, MOST_LISTED, ({ from, to }) => ({
    source,
    span: { from, to },
  }));
  await showResults(editor, `Find All ${quoted(request)}`, items);
  if (hasMore) editor.notify(`Only the first ${matches(MOST_LISTED)} are listed`, 'warning');
}

export async function selectAllMatches(context: Context, request: Request): Promise<void> {
  const { editor, view } = context;
  const rangeOf = ({ from, to }: Span): Range => new Range(from, to);
  const { items, hasMore } = await gather(context, request, MOST_SELECTED, rangeOf);
  if (hasMore) throw new UserError(`There are over ${matches(MOST_SELECTED)}: too many to select`);
  const nearest = items.findIndex(({ to }) => to >= view.selection.main.from);
  view.select(Selection.of(items, nearest < 0 ? items.length - 1 : nearest));
  claimSelection(view);
  editor.notify(`Selected ${matches(items.length)}`);
}

export async function extract(context: Context, request: Request): Promise<void> {
  const { editor, document } = context;
  const { lineBreak } = document;
  const { replacement } = compileSearch(request);
  const isRewritten = request.grep && request.replace !== '';
  const builder = new TextBuilder();
  let count = 0;
  await editor.tasks.run('Extracting', async (job) => {
    for await (const batch of everyMatch(context, request, job)) {
      for (const found of batch) {
        builder.append(isRewritten ? replacement(found, lineBreak) : found.groups[0]!);
        builder.append(lineBreak);
      }
      count += batch.length;
    }
  });
  if (count === 0) throw notFound(request);
  editor.newDocument(undefined, builder.finish()).markUnsaved();
  editor.notify(`Extracted ${matches(count)}`);
}

/** The request's replacement names each marker. */
export async function markAll(context: Context, request: Request, clears: boolean): Promise<void> {
  const { replacement } = compileSearch(request);
  const { items, hasMore } = await gather(context, request, MOST_MARKED, (found) => ({
    name: request.replace === '' ? found.groups[0]! : replacement(found),
    from: found.from,
    to: found.to,
  }));
  if (hasMore) throw new UserError(`There are over ${grouped(MOST_MARKED)} matches to mark`);
  const markers = markersOf(context.document);
  if (clears) markers.remove(() => true);
  markers.add(items);
  context.editor.notify(`Set ${counted(items.length, 'marker')}`);
}
