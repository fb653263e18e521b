import { lineEnd, lineStart } from '../../buffer/lines.ts';
import type { Span, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { integer } from '../../editor/parameters.ts';
import { Selection } from '../../editor/selection.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { breathe } from '../../runtime/job.ts';
import { skipBackward, skipForward } from '../../text/graphemes.ts';
import type { Command, Context } from '../command.ts';
import { cornerAt } from '../editing/motion-command.ts';
import { BARE_ARGUMENT, commandsIn } from './emacs-command.ts';
import { hasActiveRegion, regionOf } from './mark.ts';
import { isWhiteSpace, overParagraphs } from './units.ts';

const command = commandsIn({ menu: 'emacs.change', inFields: false });

const USUAL_FILL_COLUMN = 70;
/** Anything longer is a log or a table, and not a paragraph. */
const LONGEST_PARAGRAPH = 4 * 1024 * 1024;

const filling = attached<Document, { column: number }>(() => ({ column: USUAL_FILL_COLUMN }));

/** The text of a span, from the start of its first line, a paragraph at a time. */
function* paragraphsIn(text: Text, { from, to }: Span): Generator<Span> {
  for (let at = from; (at = skipForward(text, at, isWhiteSpace)) < to;) {
    const next = Math.min(to, overParagraphs(text, at, 1));
    const end = lineEnd(text, skipBackward(text, next, isWhiteSpace), to);
    if (end - at > LONGEST_PARAGRAPH) throw new UserError('The paragraph is too long to fill');
    yield { from: lineStart(text, at), to: end };
    at = Math.max(next, end);
  }
}

async function fillParagraph({ editor, view, document }: Context): Promise<void> {
  const { fillChanges } = await import('./fill.ts');
  const { text, cursor } = view;
  const isPastLast = skipForward(text, lineStart(text, cursor), isWhiteSpace) === text.length;
  if (isPastLast && !hasActiveRegion(view)) return;
  const to = overParagraphs(text, cursor, 1);
  const span = hasActiveRegion(view) ? regionOf(view) : { from: overParagraphs(text, to, -1), to };
  const options = {
    column: filling(document).column,
    tabWidth: document.option('tabWidth'),
    lineBreak: document.lineBreak,
  };
  const changes = await editor.tasks.run('Filling', async (job) => {
    const each = [];
    for (const paragraph of paragraphsIn(text, span)) {
      each.push(fillChanges(text, paragraph, options));
      await breathe(job);
    }
    return each.flat();
  });
  view.edit(changes, { selection: (edit) => Selection.single(edit.map(cursor, 'after')) });
}

export const fillingCommands: Command[] = [
  command({
    title: 'Fill Paragraph',
    summary: "Break this paragraph, or the region's, into lines that fit the fill column.",
    run: fillParagraph,
  }),
  command({
    title: 'Set Fill Column',
    summary: 'Choose the width to which this document is filled.',
    asks: true,
    parameters: BARE_ARGUMENT,
    async run({ editor, view, document, count }, { bare }) {
      const here = cornerAt(view, view.cursor).column;
      const parameters = { column: integer({ label: 'Column', initial: here }) };
      const given = bare ? here : count;
      const column =
        given ?? (await editor.host.ask({ title: 'Set Fill Column', parameters })).column;
      editor.notify(`Fill column set to ${column} (was ${filling(document).column})`);
      filling(document).column = column;
    },
  }),
];
