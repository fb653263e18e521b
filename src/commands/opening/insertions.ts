/** What the Insert commands put in. */
import { breakLengthBefore } from '../../buffer/lines.ts';
import { Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Location } from '../../io/location.ts';
import { type ReadOptions, readText } from '../../io/read-text.ts';
import { UserError, isCancellation } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { expandPath } from './wildcards.ts';

/** Each file is decoded by itself, and starts on a line of its own. */
export async function contentsOf(path: string, options: ReadOptions, job: Job): Promise<Text> {
  const locations = await expandPath(path, job);
  let whole = Text.empty;
  for (const location of locations) {
    if (locations.length > 1 && (await location.stat(job))?.kind !== 'file') continue;
    const { text, damage } = await readText(location, options, job);
    if (damage) throw new UserError(`${location.name}: ${damage}`);
    const isMidLine = whole.length > 0 && breakLengthBefore(whole, whole.length) === 0;
    whole = whole.concat(Text.of(isMidLine ? '\n' : '')).concat(text);
  }
  return whole;
}

export async function pathsOf(path: string, job: Job): Promise<string> {
  return (await expandPath(path, job)).map(({ id }) => id).join('\n');
}

/** A line for each item, with a tab for each level. Links are listed and not followed. */
export async function listingOf(
  folder: Location,
  { nested, hidden }: { nested: boolean; hidden: boolean },
  job: Job,
): Promise<string> {
  const lines = [`${folder.name.replace(/\/$/, '')}/\n`];
  const add = async (within: Location, indent: string): Promise<void> => {
    const entries = (await within.list(job)).filter(({ name }) => hidden || !name.startsWith('.'));
    entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    for (const { name, kind, isLink } of entries) {
      lines.push(`${indent}${name}${kind === 'folder' ? '/' : ''}\n`);
      if (!nested || kind !== 'folder' || isLink) continue;
      await add(within.child(name), `${indent}\t`).catch((error: unknown) => {
        if (isCancellation(error)) throw error;
        lines.push(`${indent}\t(cannot be read)\n`);
      });
    }
  };
  await add(folder, '\t');
  return lines.join('');
}

/** In the manner of the user's locale. */
export function timeStamp(form: 'short' | 'full'): string {
  const timeStyle = form === 'full' ? 'medium' : 'short';
  const stamp = new Date().toLocaleString(undefined, { dateStyle: form, timeStyle });
  // ICU puts a narrow space before "PM", which few encodings have.
  return stamp.replaceAll('\u202f', ' ');
}

/** A comment that records the document's language, encoding and tabs. */
export function variableBlock(document: Document): string {
  const { language, form } = document;
  const variables = [
    ...(language ? [`mode: ${language.mode}`] : []),
    `coding: ${form.encoding}`,
    `tab-width: ${document.option('tabWidth')}`,
    `indent-tabs-mode: ${document.option('autoExpandTabs') ? 'nil' : 't'}`,
  ];
  const { line, block = [] } = language?.comments ?? {};
  const [open, close] = line ? [line] : block;
  return `${[open, `-*- ${variables.join('; ')} -*-`, close].filter(Boolean).join(' ')}\n`;
}
