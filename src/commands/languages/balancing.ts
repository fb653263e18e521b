import type { Offset, Span } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { Range } from '../../editor/selection.ts';
import { enclosingPair, pairAt } from '../../languages/balance.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, command } from '../command.ts';
import { highlighterOf } from './highlighting.ts';

/** What the delimiter at `offset` and its partner enclose. */
export function insideOfPairAt(document: Document, offset: Offset): Span | undefined {
  return pairAt(document.text, offset, { highlighter: highlighterOf(document) })?.inner;
}

export const balance: Command = command({
  title: 'Balance',
  summary: 'Select what the nearest brackets or curly quotes enclose; again, the next pair out.',
  menu: 'text.change',
  repeats: true,
  run({ view, document }) {
    const highlighter = highlighterOf(document);
    let isFound = false;
    const selection = view.selection.transform((range) => {
      const inner = enclosingPair(view.text, range, { highlighter })?.inner;
      isFound ||= inner !== undefined;
      return inner ? new Range(inner.from, inner.to) : range;
    });
    if (!isFound) throw new UserError('There is no balanced pair of brackets around the cursor');
    view.select(selection);
  },
});
