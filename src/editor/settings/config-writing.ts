import { mkdir, readFile } from 'node:fs/promises';
import { Text } from '../../buffer/text.ts';
import { interpretAtOnce } from '../../io/interpret.ts';
import { locate } from '../../io/locate.ts';
import { writeText } from '../../io/write-text.ts';
import { UserError, errorCode } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { CONFIG_VERSION, type ConfigEntry, parseConfig } from './config-file.ts';
import { lineBreakOf, withMember } from './json-edit.ts';

/** A value of `undefined` removes the entry. */
export type ConfigChange = readonly [name: string, value: unknown];

let lastEdit: Promise<unknown> = Promise.resolve();

/**
 * Changes entries of a configuration file as it is on disk now, making it if need be. Its comments,
 * encoding and other entries stay. A file that is not understood is refused. With `within`, the
 * changes are to the members of that entry.
 */
export function editConfigFile(
  fileName: string,
  plan: (entries: readonly ConfigEntry[]) => readonly ConfigChange[],
  within?: string,
): Promise<void> {
  const edit = lastEdit.then(async () => {
    const { text, form } = interpretAtOnce(await bytesOf(fileName), {});
    const original = text.string();
    const { entries, problems, isBlank } = parseConfig(fileName, original);
    if (problems[0]) throw new UserError(`${problems[0]}. The file was left as it is`);
    let source = isBlank ? withEmptyObject(original) : original;
    for (const [name, value] of plan(entries)) source = withMember(source, name, value, within);
    if (source === original) return;
    await mkdir(configPath(), { recursive: true });
    await writeText(locate(configPath(fileName)), Text.of(source), form, UNWATCHED);
  });
  lastEdit = edit.catch(() => {});
  return edit;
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
