import { type LineEnding, dominantLineEnding } from '../buffer/lines.ts';
import { Text } from '../buffer/text.ts';
import { unifiedDiff } from '../diff/unified.ts';
import { type Query, compile } from '../grep/pattern.ts';
import { compileReplacement } from '../grep/replacement.ts';
import { replaceAll } from '../grep/search.ts';
import { asStored } from '../io/patchable.ts';
import type { Job } from '../runtime/job.ts';
import type { FileChange, Rewriter } from './file-change.ts';

/** Replace All. Throws if a pattern is bad. */
export function replacing(query: Query, template: string, fallback: LineEnding = 'lf'): Rewriter {
  const pattern = compile(query);
  const replacement = compileReplacement(template, pattern);
  return ({ text }, job) =>
    replaceAll(text, pattern, replacement, job, {
      lineEnding: dominantLineEnding(text) ?? fallback,
    });
}

export function replacementTitle({ find }: Query, template: string): string {
  return `Replace “${find}” with “${template}”`;
}

/** The wanted changes as a unified diff. One for `people` has every form of line break as LF. */
export async function diffOf(
  change: FileChange,
  reader: 'people' | 'patch',
  job: Job,
): Promise<Buffer> {
  const { before, after } = change.edit();
  const { path } = change.file;
  const shown = (text: Text): Text =>
    reader === 'people' && text.counts().cr > 0
      ? Text.of(text.string().replace(/\r\n?/g, '\n'))
      : text;
  const texts = { old: shown(before), new: shown(after) };
  const stored = reader === 'patch' && (await asStored(texts, change.original.form, job));
  return unifiedDiff(stored || texts, { old: path, new: path }, {}, job);
}
