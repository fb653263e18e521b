import { isAscii, isUtf8 } from 'node:buffer';
import type { Text } from '../../buffer/text.ts';
import { type Declaration, declaredEncoding } from './declarations.ts';
import { guessEncoding } from './guess.ts';
import {
  byteOrderMark,
  encodingTitle,
  findEncoding,
  markedEncodings,
  parseEncoding,
  unorderedWidth,
} from './names.ts';
import { hasNul, isMostlyUtf8, looksBinary, wideEncoding } from './sniff.ts';

const DEFAULT_FALLBACK = 'windows-1252';
const HEAD_SIZE = 8192;
const MALFORMED = 'Some bytes are not valid UTF-8. They show as \\xNN and are saved unchanged.';

export interface EncodingOptions {
  /** Used whatever the file looks like. */
  readonly encoding?: string | undefined;
  /** What the file was last time. A byte order mark or a declaration counts for more. */
  readonly rememberedEncoding?: string | undefined;
  /** For text that is not UTF-8, when no guess is convincing. */
  readonly fallbackEncoding?: string | undefined;
}

export interface Detection {
  readonly encoding: string;
  /** The length of the byte order mark, or 0. */
  readonly markLength: number;
  readonly notices: string[];
}

/** `evidence` is all of `raw`, or the stretches of it that are worth the time, cut between letters. */
export function detectEncoding(raw: Text, evidence: Buffer, options: EncodingOptions): Detection {
  const head = raw.bytes(0, HEAD_SIZE);
  const notices: string[] = [];
  const marked = markedEncodings(head);
  const encoding =
    (options.encoding === undefined ? marked[0] : forcedEncoding(options.encoding, head)) ??
    believedDeclaration(declaredEncoding(raw), evidence, notices) ??
    (options.rememberedEncoding ? findEncoding(options.rememberedEncoding)?.encoding : undefined) ??
    wideEncoding(head) ??
    shiftingEncoding(evidence.length > 0 ? evidence : head, notices) ??
    judgeContents(head, evidence, options.fallbackEncoding, notices);
  if (encoding === 'utf-8' && !isUtf8(evidence)) notices.push(MALFORMED);
  const markLength = marked.includes(encoding) ? byteOrderMark(encoding)!.length : 0;
  return { encoding, markLength, notices };
}

function forcedEncoding(name: string, head: Buffer): string {
  const width = unorderedWidth(name);
  const apparent =
    width &&
    [...markedEncodings(head), wideEncoding(head)].find((found) =>
      found?.startsWith(`utf-${width}`),
    );
  return apparent ?? parseEncoding(name).encoding;
}

function believedDeclaration(
  declaration: Declaration | undefined,
  evidence: Buffer,
  notices: string[],
): string | undefined {
  if (!declaration) return undefined;
  const { name, kind } = declaration;
  const encoding = findEncoding(name)?.encoding;
  if (!encoding) {
    const isSilent = kind === 'comment' || /^(undecided|raw-text|no-conversion)/.test(name);
    if (!isSilent)
      notices.push(`The file declares the unknown encoding ${JSON.stringify(name.slice(0, 40))}.`);
    return undefined;
  }
  // Had it been true, the declaration could not have been read as ASCII.
  if (/^utf-(16|32)/.test(encoding)) return undefined;
  if (encoding === 'utf-8' || isAscii(evidence)) return encoding;
  if (encoding === 'us-ascii' || encoding === 'utf-7') return undefined;
  if (isUtf8(evidence))
    notices.push(
      `Read as ${encodingTitle(encoding)}, as the file declares, but it looks like UTF-8.`,
    );
  // Browsers read the one as the other, and so pages use its quotation marks and dashes.
  const isReallyWindows =
    kind === 'web' &&
    encoding === 'iso-8859-1' &&
    evidence.some((byte) => byte >= 0x80 && byte < 0xa0);
  return isReallyWindows ? 'windows-1252' : encoding;
}

/** ISO 2022 is all ASCII bytes, so only its escape sequences give it away. */
function shiftingEncoding(sample: Buffer, notices: string[]): string | undefined {
  if (!sample.includes('\x1b$') || !isAscii(sample) || hasNul(sample)) return undefined;
  // In a terminal's log, the colours would all show as bytes.
  if (sample.includes('\x1b[')) return undefined;
  if (sample.includes('\x1b$B') || sample.includes('\x1b$@')) return 'iso-2022-jp';
  notices.push('This looks like a kind of ISO 2022 that tw cannot decode. Convert it with iconv.');
  return undefined;
}

function judgeContents(
  head: Buffer,
  evidence: Buffer,
  fallback: string | undefined,
  notices: string[],
): string {
  if (isUtf8(evidence) || looksBinary(head) || isMostlyUtf8(evidence)) return 'utf-8';
  const { encoding, isSure } = guessEncoding(
    evidence,
    parseEncoding(fallback || DEFAULT_FALLBACK).encoding,
  );
  if (!isSure && encoding !== 'utf-8')
    notices.push(`Read as ${encodingTitle(encoding)}, which is a guess.`);
  return encoding;
}
