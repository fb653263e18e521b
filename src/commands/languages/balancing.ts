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
  async run({ editor, view, document }) {
    const { text, selection } = view;
    const options = { highlighter: highlighterOf(document), part: partToSelect(document) };
    const found = new Map<Range, Range>();
    await editor.tasks.run('Balancing', async (job) => {
      for (const range of selection.ranges) {
        const span = (await enclosingPair(text, range, job, options))?.[options.part];
        if (span) found.set(range, new Range(span.from, span.to));
      }
    });
    if (found.size === 0) {
      throw new UserError('There is no balanced pair of brackets around the cursor');
    }
    if (view.text === text) view.select(selection.transform((range) => found.get(range) ?? range));
  },
});
