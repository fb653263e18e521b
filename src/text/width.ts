/** The one measure of text on a screen, shared by layout, cursor, mouse, drawing and wrapping. */
import { eastAsianWidth } from 'get-east-asian-width';
import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { undecodableByte } from '../buffer/utf8.ts';
import { lazy } from '../runtime/loading.ts';

/** A number of screen cells from the start of a line, counted from 0. */
export type Column = number;

// Property escapes are slow to compile, and most start-ups never need them.
const patterns = lazy(() => ({
  invisible: new RegExp('^[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\p{DI}]', 'u'),
  mark: new RegExp('^[\\p{Mn}\\p{Me}]', 'u'),
  spacingMark: new RegExp('[\\p{Mc}\\p{L}]', 'gu'),
  emoji: new RegExp('^(?:\\p{Emoji_Presentation}|\\p{Emoji}[\\ufe0f\\p{Emoji_Modifier}])', 'u'),
  jamo: /[\u1160-\u11ff\ud7b0-\ud7ff]/,
}));

/**
 * Latin letters, punctuation, and the signs that tw itself draws with. Each takes one cell and is
 * shown as it is, which spares start-up the patterns.
 */
const PLAIN_SIGNS =
  '\xa0-\xac\xae-\u02ff\u2010-\u2027\u2030-\u205e\u2190-\u22ff\u2500-\u25fc\u2713';
const PLAIN_SIGN = new RegExp(`^[${PLAIN_SIGNS}]$`);
const PLAIN_TEXT = new RegExp(`^[ -~${PLAIN_SIGNS}]*$`);

/** Whether each of a string's units is a letter of its own, in one cell. */
export function isPlainText(text: string): boolean {
  return PLAIN_TEXT.test(text);
}

/** What a reader takes for single letters. */
export function graphemesOf(text: string): Iterable<string> {
  return isPlainText(text) ? text : splitGraphemes(text);
}

const hex = (value: number, digits: number): string =>
  value.toString(16).toUpperCase().padStart(digits, '0');

/**
 * The ASCII that is shown in place of a grapheme that must not reach the terminal or would be
 * invisible there: a control or format character, or a byte that did not decode.
 */
export function standIn(grapheme: string): string | undefined {
  const code = grapheme.codePointAt(0)!;
  if (code < 0x20 || code === 0x7f) return `^${String.fromCharCode(code ^ 0x40)}`;
  if (code < 0x7f || PLAIN_SIGN.test(grapheme) || !patterns().invisible.test(grapheme))
    return undefined;
  let shown = '';
  for (const character of grapheme) {
    const byte = undecodableByte(character.codePointAt(0)!);
    shown += byte === undefined ? `<${hex(character.codePointAt(0)!, 4)}>` : `\\x${hex(byte, 2)}`;
  }
  return shown;
}

/** A grapheme as it is safe to draw: a mark with nothing to sit on gets a dotted circle. */
export function drawable(grapheme: string): string {
  if (grapheme.charCodeAt(0) < 0x300 || PLAIN_SIGN.test(grapheme)) return grapheme;
  return patterns().mark.test(grapheme) ? `◌${grapheme}` : grapheme;
}

/** The cells that a grapheme other than a tab takes. */
export function graphemeWidth(grapheme: string): number {
  const code = grapheme.codePointAt(0)!;
  if (grapheme.length === 1 && code >= 0x20 && code < 0x7f) return 1;
  if (PLAIN_SIGN.test(grapheme)) return 1;
  const shown = standIn(grapheme);
  if (shown) return shown.length;
  const { emoji, mark, spacingMark, jamo } = patterns();
  if (emoji.test(grapheme)) return 2;
  const base = mark.test(grapheme) ? 1 : eastAsianWidth(code);
  const rest = grapheme.slice(code > 0xffff ? 2 : 1);
  // Terminals give a cell each to the vowel signs and joined consonants of Indic scripts.
  return rest && !jamo.test(rest) ? base + (rest.match(spacingMark)?.length ?? 0) : base;
}

/** The column after `grapheme`, when it stands at `column`. */
export function columnAfter(grapheme: string, column: Column, tabWidth: number): Column {
  return column + (grapheme === '\t' ? tabWidth - (column % tabWidth) : graphemeWidth(grapheme));
}

/** The cells that text without line breaks takes when it starts at column `start`. */
export function displayWidth(text: string, tabWidth = 4, start: Column = 0): number {
  if (isPlainText(text)) return text.length;
  let column = start;
  for (const grapheme of splitGraphemes(text)) column = columnAfter(grapheme, column, tabWidth);
  return column - start;
}

/** `text` with stand-ins for whatever a terminal would obey or hide: for names and messages. */
export function printable(text: string): string {
  if (isPlainText(text)) return text;
  return Array.from(splitGraphemes(text), (letter) => standIn(letter) ?? letter).join('');
}
