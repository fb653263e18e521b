/** Find Definition, through the `tags` files that ctags writes. */
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { lineAt, linesIn, startOfLine } from '../buffer/lines.ts';
import type { Offset, Text } from '../buffer/text.ts';
import { byteLength, decode, encode } from '../buffer/utf8.ts';
import { type Job, breathe } from '../runtime/job.ts';

export interface Definition {
  readonly name: string;
  /** Absolute. */
  readonly path: string;
  readonly line?: number;
  /** How its line starts. */
  readonly lineText?: string;
  /** Whether `lineText` is all of the line. */
  readonly isWholeLine: boolean;
}

const LF = 0x0a;
const TAG = /^([^\t]+)\t([^\t]+)\t(\d+)?;?(?:([/?])\^?((?:\\.|(?!\4)[^\\])*?)(\$)?\4)?(.*)/;

async function nearestTagsFile(folder: string): Promise<string | undefined> {
  for (const name of ['tags', '.tags']) {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    if (stats?.isFile()) return join(folder, name);
  }
  return dirname(folder) === folder ? undefined : nearestTagsFile(dirname(folder));
}

function parseTag(row: string, folder: string): Definition | undefined {
  const [, name, path, number, , pattern, dollar, fields] = TAG.exec(row) ?? [];
  if (!name) return undefined;
  const line = number ?? /\tline:(\d+)/.exec(fields!)?.[1];
  return {
    name,
    path: resolve(folder, path!),
    line: line ? Number(line) : undefined,
    lineText: pattern?.replace(/\\([\\/?$^])/g, '$1'),
    isWholeLine: dollar !== undefined,
  };
}

/** Looks in the `tags` file of `folder`, or of the nearest folder above that has one, if any. */
export async function findDefinitions(
  symbol: string,
  folder: string,
  job: Job,
): Promise<Definition[] | undefined> {
  const path = await nearestTagsFile(resolve(folder));
  if (!path) return undefined;
  const wanted = encode(`\n${symbol}\t`);
  const found: (Definition | undefined)[] = [];
  const search = (rows: Buffer): void => {
    for (let at = rows.indexOf(wanted); at >= 0; at = rows.indexOf(wanted, at + 1)) {
      found.push(parseTag(decode(rows.subarray(at + 1, rows.indexOf(LF, at + 1))), dirname(path)));
    }
  };
  let rest = Buffer.of(LF);
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    const bytes = Buffer.concat([rest, chunk as Buffer]);
    const lastBreak = bytes.lastIndexOf(LF);
    search(bytes.subarray(0, lastBreak + 1));
    rest = bytes.subarray(lastBreak);
    await breathe(job);
  }
  search(Buffer.concat([rest, Buffer.of(LF)]));
  return found.filter((definition) => definition !== undefined);
}

/** Where the name is in its file's text, or nothing if the file has changed too much to say. */
export async function locateDefinition(
  text: Text,
  { name, line, lineText, isWholeLine }: Definition,
  job: Job,
): Promise<Offset | undefined> {
  const nameIn = (from: Offset, content: string): Offset =>
    from + byteLength(content.slice(0, Math.max(0, content.indexOf(name))));
  const fits = (content: string): boolean =>
    lineText === undefined || (isWholeLine ? content === lineText : content.startsWith(lineText));
  const numbered = line ? lineAt(text, startOfLine(text, line)) : undefined;
  const content = numbered ? text.string(numbered.from, numbered.to) : '';
  if (numbered && fits(content)) return nameIn(numbered.from, content);
  let count = 0;
  for (const { from, to } of lineText ? linesIn(text, { from: 0, to: text.length }) : []) {
    const start = text.string(from, Math.min(to, from + byteLength(lineText!) + 1));
    if (fits(start)) return nameIn(from, start);
    if (++count % 1000 === 0) await breathe(job);
  }
  return numbered && nameIn(numbered.from, content);
}
