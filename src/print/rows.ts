/** A text as rows to print: wrapped as on the screen, with tabs expanded and tokens marked. */
import { type LineNumber, lineEnd, lineNumberAt } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import type { Token, TokenKind } from '../languages/token.ts';
import { visitGraphemes } from '../text/graphemes.ts';
import { Layout, type Row } from '../text/layout.ts';
import { type Column, columnAfter } from '../text/width.ts';

const FORM_FEED = '\f';
const CUT_MARK = '…';
/** More bytes than the widest page has room for. */
const LONGEST_ROW = 8192;

/** Letters of one colour, side by side. */
export interface Run {
  readonly column: Column;
  readonly kind: TokenKind | undefined;
  text: string;
}

export interface PrintedRow {
  /** None for the continuation of a line. */
  readonly number: LineNumber | undefined;
  readonly runs: readonly Run[];
  /** How far the text has been read. */
  readonly reached: Offset;
}

export interface RowOptions {
  readonly columns: number;
  readonly tabWidth: number;
  /** Otherwise what does not fit is cut off, and a mark says so. */
  readonly wrap: boolean;
  tokens(from: Offset, to: Offset): readonly Token[];
}

export type RowOrBreak = PrintedRow | 'page-break';

/** Text keeps the columns that it has in the whole, wherever the span starts. */
export function* rowsOf(text: Text, span: Span, options: RowOptions): Generator<RowOrBreak> {
  const { columns: width, tabWidth, wrap: wraps } = options;
  const layout = new Layout(text, { width, tabWidth, wraps, wrappedIndent: 'same' });
  let line = lineNumberAt(text, span.from);
  let isNewLine = true;
  let row: Row | undefined = layout.rowAt(span.from);
  for (; row && row.from < span.to; row = layout.rowAfter(row)) {
    if (isNewLine || wraps) {
      const from = Math.max(row.from, span.from);
      // Layout wraps a very long line whatever it is told.
      const end = wraps ? row.to : lineEnd(text, from, from + LONGEST_ROW);
      const part = { from, to: Math.min(end, span.to) };
      const pages = runsByPage(text, part, layout.columnOf(part.from, row), options);
      let number = isNewLine ? line : undefined;
      for (const [index, runs] of pages.entries()) {
        if (index > 0) yield 'page-break';
        if (runs.length === 0 && pages.length > 1) continue;
        yield { number, runs, reached: part.to };
        number = undefined;
      }
    }
    isNewLine = row.endsLine;
    if (row.endsLine) line++;
  }
}

/** One list of runs, and another after each form feed. */
function runsByPage(text: Text, part: Span, start: Column, options: RowOptions): Run[][] {
  const tokens = options.tokens(part.from, part.to);
  const pages: Run[][] = [[]];
  let column = start;
  let index = 0;
  visitGraphemes(text, part, (grapheme, offset) => {
    if (grapheme === FORM_FEED) {
      pages.push([]);
      column = 0;
      return true;
    }
    const runs = pages.at(-1)!;
    const next = columnAfter(grapheme, column, options.tabWidth);
    if (!options.wrap && next > options.columns) {
      runs.push({ column, kind: 'comment', text: CUT_MARK });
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
  return pages;
}
