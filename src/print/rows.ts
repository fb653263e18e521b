/** A text as rows to print: wrapped as on the screen, with tabs expanded and tokens marked. */
import { type LineNumber, lineEnd, lineNumberAt } from '../buffer/lines.ts';
import type { Span, Text } from '../buffer/text.ts';
import type { Token, TokenKind } from '../languages/token.ts';
import { visitGraphemes } from '../text/graphemes.ts';
import { Layout, type Row } from '../text/layout.ts';
import { type Column, columnAfter } from '../text/width.ts';

const FORM_FEED = 0x0c;
const CUT_MARK = '…';
/** More bytes than the widest page has room for. */
const LONGEST_ROW = 8192;

/** Letters of one colour, side by side. */
export interface Run {
  readonly column: Column;
  readonly kind: TokenKind | undefined;
  text: string;
}

export interface PrintedRow extends Span {
  /** None for the continuation of a line. */
  readonly number: LineNumber | undefined;
  /** Where its text begins. */
  readonly column: Column;
}

export interface RowOptions {
  readonly columns: number;
  readonly tabWidth: number;
  /** Otherwise what does not fit is cut off, and a mark in the next column says so. */
  readonly wrap: boolean;
}

/** Text keeps the columns that it has in the whole, wherever the span starts. */
export function* rowsOf(
  text: Text,
  span: Span,
  { columns: width, tabWidth, wrap: wraps }: RowOptions,
): Generator<PrintedRow | 'page-break'> {
  const layout = new Layout(text, { width, tabWidth, wraps, wrappedIndent: 'same' });
  let line = lineNumberAt(text, span.from);
  let isNewLine = true;
  let number: LineNumber | undefined = line;
  let row: Row | undefined = layout.rowAt(span.from);
  for (; row && row.from < span.to; row = layout.rowAfter(row)) {
    if (isNewLine || wraps) {
      const from = Math.max(row.from, span.from);
      // Layout wraps a very long line whatever it is told.
      const end = wraps ? row.to : lineEnd(text, from, from + LONGEST_ROW);
      const parts = betweenFormFeeds(text, { from, to: Math.min(end, span.to) });
      for (const [index, part] of parts.entries()) {
        if (index > 0) yield 'page-break';
        if (part.from === part.to && parts.length > 1) continue;
        yield { ...part, number, column: index > 0 ? 0 : layout.columnOf(from, row) };
        number = undefined;
      }
    }
    isNewLine = row.endsLine;
    if (isNewLine) number = ++line;
  }
}

function betweenFormFeeds(text: Text, { from, to }: Span): Span[] {
  const bytes = text.bytes(from, to);
  const parts: Span[] = [];
  let start = 0;
  for (let at; (at = bytes.indexOf(FORM_FEED, start)) >= 0; start = at + 1) {
    parts.push({ from: from + start, to: from + at });
  }
  return [...parts, { from: from + start, to }];
}

/** `tokens` are those of the row, in order. */
export function runsOf(
  text: Text,
  row: PrintedRow,
  tokens: readonly Token[],
  options: RowOptions,
): Run[] {
  const runs: Run[] = [];
  let { column } = row;
  let index = 0;
  visitGraphemes(text, row, (grapheme, offset) => {
    const next = columnAfter(grapheme, column, options.tabWidth);
    if (!options.wrap && next > options.columns) {
      runs.push({ column: Math.min(column, options.columns), kind: 'comment', text: CUT_MARK });
      return false;
    }
    while (index < tokens.length && tokens[index]!.to <= offset) index++;
    const token = tokens[index];
    const kind = token && token.from <= offset ? token.kind : undefined;
    const shown = grapheme === '\t' ? ' '.repeat(next - column) : grapheme;
    const last = runs.at(-1);
    if (last && last.kind === kind) last.text += shown;
    else runs.push({ column, kind, text: shown });
    column = next;
    return true;
  });
  return runs;
}
