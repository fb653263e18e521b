/** For going through many files that are already in memory, as a search does. */
import { Text } from '../buffer/text.ts';
import { asBuffer } from '../buffer/utf8.ts';
import { type Job, UNWATCHED } from '../runtime/job.ts';
import { markedEncodings } from './encodings/names.ts';
import { hasNul, looksBinary, wideEncoding } from './encodings/sniff.ts';
import {
  type DecodedText,
  type ReadOptions,
  interpret,
  interpretAtOnce,
  isPacked,
} from './interpret.ts';

/** A promise only if `isPacked(bytes)`. The bytes may become the text's own: do not change them. */
export function decodeBytes(
  bytes: Uint8Array,
  options: ReadOptions = {},
  job: Job = UNWATCHED,
): DecodedText | Promise<DecodedText> {
  return isPacked(bytes)
    ? interpret(Text.of(bytes), 'all', options, job)
    : interpretAtOnce(asBuffer(bytes), options);
}

/**
 * Whether a file that starts with these bytes (8 kB are plenty) is text in some encoding. For one
 * that `isPacked`, ask about the start of its decoded text instead.
 */
export function isText(start: Uint8Array): boolean {
  const head = asBuffer(start);
  if (markedEncodings(head).length > 0) return true;
  return hasNul(head) ? wideEncoding(head) !== undefined : !looksBinary(head);
}
