import { mkdir, readFile, rmdir, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Text } from '../../buffer/text.ts';
import { interpretAtOnce } from '../../io/interpret.ts';
import { locate } from '../../io/locate.ts';
import { writeText } from '../../io/write-text.ts';
import { UserError, errorCode } from '../../runtime/errors.ts';
import { configPath, statePath } from '../../runtime/folders.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { CONFIG_VERSION, type ConfigEntry, parseConfig } from './config-file.ts';
import { lineBreakOf, withMember } from './json-edit.ts';

/** A value of `undefined` removes the entry. */
export type ConfigChange = readonly [name: string, value: unknown];

type Plan = (entries: readonly ConfigEntry[]) => readonly ConfigChange[];

/** No edit takes this long, so a lock this old was left by a process that died. */
const STALE_LOCK_MILLISECONDS = 3000;
const RETRY_MILLISECONDS = 10;

let lastEdit: Promise<unknown> = Promise.resolve();

/**
 * Changes entries of a configuration file as it is on disk now, making it if need be. Its comments,
 * encoding and other entries stay. A file that is not understood is refused. With `within`, the
 * changes are to the members of the table that those names lead to.
 */
export function editConfigFile(
  fileName: string,
  plan: Plan,
  within?: readonly string[],
): Promise<void> {
  const edit = lastEdit.then(() => inTurn(fileName, () => rewrite(fileName, plan, within)));
  lastEdit = edit.catch(() => {});
  return edit;
}

/** Keeps any other tw from writing between our reading and our writing, if a lock can be made. */
async function inTurn(fileName: string, work: () => Promise<void>): Promise<void> {
  const lock = statePath(`${fileName}.lock`);
  const release = (): Promise<void> => rmdir(lock).catch(() => {});
  await mkdir(statePath(), { recursive: true, mode: 0o700 }).catch(() => {});
  while ((await mkdir(lock).catch(errorCode)) === 'EEXIST') {
    const held = await stat(lock).catch(() => undefined);
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_LOCK_MILLISECONDS) break;
    await sleep(RETRY_MILLISECONDS);
  }
  await work().finally(release);
}

async function rewrite(fileName: string, plan: Plan, within?: readonly string[]): Promise<void> {
  const { text, form } = interpretAtOnce(await bytesOf(fileName), {});
  const original = text.string();
  const { entries, problems, isBlank } = parseConfig(fileName, original);
  if (problems[0]) throw new UserError(`${problems[0]}. The file was left as it is`);
  let source = isBlank ? withEmptyObject(original) : original;
  for (const [name, value] of plan(entries)) source = withMember(source, name, value, within);
  if (source === original) return;
  await mkdir(configPath(), { recursive: true });
  await writeText(locate(configPath(fileName)), Text.of(source), form, UNWATCHED);
}

function bytesOf(fileName: string): Promise<Buffer> {
  return readFile(configPath(fileName)).catch((error) => {
    if (errorCode(error) === 'ENOENT') return Buffer.alloc(0);
    throw error;
  });
}

function withEmptyObject(comments: string): string {
  const lines = ['{', `  "version": ${CONFIG_VERSION}`, '}', ''];
  const start = /[^\r\n]$/.test(comments) ? [''] : [];
  return comments + [...start, ...lines].join(lineBreakOf(comments));
}
