/** Questions about the characters around an index of a subject. */
import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { lazy } from '../runtime/loading.ts';
import { CharacterSet, LINE_FEED } from './character-set.ts';
import { WORD } from './named-classes.ts';
import type { Anchor } from './tree.ts';

const words = lazy(() => new CharacterSet([], [{ named: WORD, negated: false }]));
const sameLetter = lazy(() => new RegExp('^(.)\\1$', 'isu'));

export function indexAfter(subject: string, index: number): number {
  return index + (index < subject.length && subject.codePointAt(index)! > 0xffff ? 2 : 1);
}

export function indexBefore(subject: string, index: number): number {
  return index - (index > 1 && subject.codePointAt(index - 2)! > 0xffff ? 2 : 1);
}

export function graphemeEnd(subject: string, index: number): number {
  const [grapheme = ''] = splitGraphemes(subject.slice(index));
  return index + grapheme.length;
}

function isWordAt(subject: string, index: number): boolean {
  return index >= 0 && index < subject.length && words().has(subject.codePointAt(index)!);
}

export function isAtAnchor(
  anchor: Anchor,
  subject: string,
  index: number,
  origin: number,
): boolean {
  const { length } = subject;
  switch (anchor) {
    case 'textStart':
      return index === 0;
    case 'textEnd':
      return index === length;
    case 'lastLineEnd':
      return index === length || (index === length - 1 && subject.charCodeAt(index) === LINE_FEED);
    case 'lineStart':
      return index === 0 || (index < length && subject.charCodeAt(index - 1) === LINE_FEED);
    case 'lineEnd':
      return index === length || subject.charCodeAt(index) === LINE_FEED;
    case 'searchStart':
      return index === origin;
    default: {
      const isBoundary =
        isWordAt(subject, indexBefore(subject, index)) !== isWordAt(subject, index);
      return isBoundary === (anchor === 'wordBoundary');
    }
  }
}

/** Whether two characters differ at most in case. */
export function isSameLetter(one: number, other: number): boolean {
  if (one === other) return true;
  if ((one | other) >= 0x80) return sameLetter().test(String.fromCodePoint(one, other));
  const lower = one | 0x20;
  return lower === (other | 0x20) && lower >= 0x61 && lower <= 0x7a;
}
