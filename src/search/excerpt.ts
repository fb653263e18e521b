import { lineEnd, lineStart } from '../buffer/lines.ts';
import type { Span, Text } from '../buffer/text.ts';

/** A line as a list shows it. */
export interface Excerpt {
  readonly message: string;
  /** The part of `message` that matched, as indices into the string. */
  readonly emphasis?: readonly [from: number, to: number] | undefined;
}

const BYTES_BEFORE = 80;
const BYTES_FROM_START = 300;

/** The line on which a span starts, without its indent, and cut short if it is long. */
export function excerptOf(text: Text, { from, to }: Span): Excerpt {
  const limit = text.characterStart(Math.max(0, from - BYTES_BEFORE));
  const start = lineStart(text, from, limit);
  const end = lineEnd(text, from, text.characterStart(from + BYTES_FROM_START));
  const isCut = start > 0 && start === limit && lineStart(text, start, start - 1) < start;
  const before = (isCut ? '…' : '') + text.string(start, from).trimStart();
  const matched = text.string(from, Math.min(to, end));
  const message = before + matched + text.string(Math.min(to, end), end);
  return { message, emphasis: [before.length, before.length + matched.length] };
}
