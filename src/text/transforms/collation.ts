/**
 * The order of lines, as keys whose UTF-8 bytes are compared. `Intl.Collator` makes no keys, is
 * too slow to call for each comparison, and changes with the ICU that Node was built with.
 *
 * Letters compare first without their accents, in the order of their code points. Accents decide
 * only between lines that are otherwise equal.
 */
import { lazy } from '../../runtime/loading.ts';
import { KeyList } from './key-list.ts';
import type { Lines } from './lines.ts';
import { withoutLeadingSpace } from './white-space.ts';

export interface CollationOptions {
  /** Capitals then sort before all small letters. */
  readonly caseSensitive?: boolean;
  readonly ignoreLeadingSpace?: boolean;
  /** Runs of digits compare by value, however long. Signs and points are ordinary characters. */
  readonly numeric?: boolean;
}

const NOT_PLAIN = /[^\x03-\x7f]/;
const BLOCK_LENGTH = 32 * 1024;
/** Sorts before anything in a key. The byte 0 is lower still, and pads keys in `KeyList`. */
const LEVEL_SEPARATOR = '\x01';
const LAST = '\u{10ffff}';
const UNSTORABLE = /[\0-\x02\udc80-\uddff\u{10ffff}]/gu;

/** Latin, Greek and Cyrillic accents, Hebrew and Arabic points, soft hyphens and joiners. */
const IGNORABLE = /[\u0300-\u036f\u0591-\u05bd\u064b-\u065f\u1dc0-\u1dff\xad\u200b-\u200f\ufeff]/g;

/** Characters that Unicode does not decompose, and what they sort as. */
// prettier-ignore
const BASES: Readonly<Record<string, string>> = {
  æ: 'ae', Æ: 'AE', œ: 'oe', Œ: 'OE', ß: 'ss', ẞ: 'SS', þ: 'th', Þ: 'TH', ø: 'o', Ø: 'O',
  ð: 'd', Ð: 'D', đ: 'd', Đ: 'D', ħ: 'h', Ħ: 'H', ł: 'l', Ł: 'L', ŧ: 't', Ŧ: 'T', ŋ: 'n', Ŋ: 'N',
  ı: 'i', ə: 'e', Ə: 'E', ς: 'σ',
  '‘': "'", '’': "'", '“': '"', '”': '"', '„': '"', '«': '"', '»': '"', '–': '-', '—': '-',
  '¿': '?', '¡': '!',
};

/** Cyrillic letters whose code points are out of order, and the letter that each follows. */
const MISPLACED = 'ґђєіјљњћџҐЂЄІЈЉЊЋЏ';
const PREDECESSORS = 'гдеиилнтчГДЕИИЛНТЧ';

const patterns = lazy(() => ({
  hasBase: new RegExp(`[${Object.keys(BASES).join('')}${MISPLACED}]`, 'g'),
  manyMarks: new RegExp('[\\p{M}\\uff9e\\uff9f]{30}', 'gu'),
}));

function baseOf(character: string): string {
  const predecessor = PREDECESSORS[MISPLACED.indexOf(character)];
  return predecessor ? predecessor + LAST : BASES[character]!;
}

function baseLetters(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[иИ]\u0306/g, (shortI) => shortI.normalize())
    .replace(IGNORABLE, '')
    .replace(patterns().hasBase, baseOf);
}

/** Respells the bytes that keys reserve, and undecodable ones, which UTF-8 cannot hold. */
function storable(text: string): string {
  return text.replace(UNSTORABLE, (character) => {
    const code = character.charCodeAt(0);
    return code <= 2 ? `\x02${code}` : LAST + code.toString(16);
  });
}

/** Digits led by their count, so that longer numbers sort later. From nine on, the count is too. */
function counted(digits: string): string {
  return (digits.length < 9 ? digits.length : `9${counted(String(digits.length))}`) + digits;
}

function byValue(text: string): string {
  return text.replace(/\d+/g, (digits) => counted(digits.replace(/^0+/, '')));
}

/** Keys are equal only for lines that differ in nothing but composition and what is ignored. */
export function collationKey(line: string, options: CollationOptions): string {
  const trimmed = options.ignoreLeadingSpace ? withoutLeadingSpace(line) : line;
  const folded = options.caseSensitive ? trimmed : trimmed.toLowerCase();
  const finish = (level: string): string => (options.numeric ? byValue(level) : level);
  if (!NOT_PLAIN.test(folded)) return finish(folded);
  // Normalising takes quadratic time over a run of marks, unless grapheme joiners break it up.
  const safe = folded.replace(patterns().manyMarks, '$&\u034f');
  const letters = finish(baseLetters(safe));
  const exact = finish(safe.normalize('NFD'));
  if (letters === exact) return storable(exact);
  const accents = exact.replace(/[^\u0300-\u036f]+/g, (run) => '.'.repeat(run.length));
  return [storable(letters), accents, storable(exact)].join(LEVEL_SEPARATOR);
}

/** Whether a text is so plain that, but for case, each line is its own key. */
export function isOwnKeys(text: string, options: CollationOptions): boolean {
  return !options.numeric && !options.ignoreLeadingSpace && !NOT_PLAIN.test(text);
}

/** The `collationKey` of every line at once, for a text that `isOwnKeys`. */
export function plainKeys(text: string, lines: Lines, options: CollationOptions): KeyList {
  const bytes = Buffer.allocUnsafe(text.length + KeyList.padding);
  for (let at = 0; at < text.length; at += BLOCK_LENGTH) {
    const block = text.slice(at, at + BLOCK_LENGTH);
    bytes.write(options.caseSensitive ? block : block.toLowerCase(), at, 'latin1');
  }
  return new KeyList(bytes, lines.starts, lines.ends);
}
