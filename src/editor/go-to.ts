import { lineBreaksIn } from '../buffer/counts.ts';
import { type LineNumber, lineEnd, startOfLine } from '../buffer/lines.ts';
import type { Offset, Text } from '../buffer/text.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { visitGraphemes } from '../text/graphemes.ts';
import type { Editor } from './editor.ts';
import type { View } from './view.ts';

/** A place as compilers and people give it. Both numbers count from 1; a tab is one character. */
export interface Position {
  readonly line: LineNumber;
  readonly character?: number | undefined;
}

const COUNTED_AT_ONCE = 2 * 1024 * 1024;

/** Counts a large text as far as a line, or to its end, without blocking. */
export async function countUpTo(text: Text, line: LineNumber, job: Job): Promise<void> {
  for (let to = COUNTED_AT_ONCE; to < text.length; to += COUNTED_AT_ONCE) {
    if (lineBreaksIn(text.counts(0, to)) >= line) return;
    job.progress(to, text.length);
    await breathe(job);
  }
}

/** A position past the end of its line, or of the text, gives that end. */
export function offsetOf(text: Text, { line, character = 1 }: Position): Offset {
  const from = startOfLine(text, line);
  if (character <= 1) return from;
  let passed = 0;
  return visitGraphemes(text, { from, to: lineEnd(text, from) }, () => ++passed < character);
}

export async function goTo(editor: Editor, view: View, position: Position): Promise<void> {
  await editor.tasks.run('Counting lines', (job) => countUpTo(view.text, position.line, job));
  view.jumpTo(offsetOf(view.text, position));
}

/** Reads `12` or `12:5`. */
export function parsePosition(written: string): Position | undefined {
  const [, line, character] = /^\s*(\d+)(?:[:,](\d+))?:?\s*$/.exec(written) ?? [];
  if (line === undefined) return undefined;
  return { line: Number(line), character: character === undefined ? undefined : Number(character) };
}
