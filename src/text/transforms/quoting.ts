/** The `>` marks that quote a message in a reply. */
import { mapLines } from './lines.ts';

/** The marks that start a line, with the white space among them and one space after. */
export function quoteMarksOf(line: string): string {
  return /^[ \t]*>(?:[ \t>]*>)? ?/.exec(line)?.[0] ?? '';
}

export function increaseQuoteLevel(text: string): string {
  return mapLines(text, (line) => (line ? `> ${line}` : '>'));
}

export function decreaseQuoteLevel(text: string): string {
  return mapLines(text, (line) => line.replace(/^([ \t]*)> ?/, '$1'));
}

export function stripQuotes(text: string): string {
  return mapLines(text, (line) => line.slice(quoteMarksOf(line).length));
}
