import type { Offset, Span } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { Range } from '../../editor/selection.ts';
import { enclosingPair, pairAt } from '../../languages/balance.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, command } from '../command.ts';
import { highlighterOf } from './highlighting.ts';

const partToSelect = (document: Document): 'outer' | 'inner' =>
  document.option('balanceIncludesDelimiters') ? 'outer' : 'inner';

/** What the delimiter at `offset` and its partner enclose. */
export function insideOfPairAt(document: Document, offset: Offset): Span | undefined {
  return pairAt(document.text, offset, { highlighter: highlighterOf(document) })?.[
    partToSelect(document)
  ];
}

export const balance: Command = command({
  title: 'Balance',
  summary: 'Select what the nearest brackets or curly quotes enclose; again, the next pair out.',
  menu: 'text.change',
  repeats: true,
  run({ view, document }) {
    const highlighter = highlighterOf(document);
    const { text } = view;
    let isFound = false;
    const selection = view.selection.transform((range) => {
      const part = partToSelect(document);
      // Brackets that lie right against the selection are the next ones out.
      const near =
        part === 'outer' && range.from > 0
          ? pairAt(text, text.characterStart(range.from - 1), { highlighter })
          : undefined;
      const isAgainst = near?.inner.from === range.from && near.inner.to === range.to;
      const span = (isAgainst ? near : enclosingPair(text, range, { highlighter }))?.[part];
      isFound ||= span !== undefined;
      return span ? new Range(span.from, span.to) : range;
    });
    if (!isFound) throw new UserError('There is no balanced pair of brackets around the cursor');
    view.select(selection);
  },
});
