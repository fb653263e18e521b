import { lineStart } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { Range } from '../../editor/selection.ts';
import type { CommentMarkers } from '../../languages/language.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, command } from '../command.ts';
import { LANGUAGE_PARAMETERS, adoptLanguage } from './choosing.ts';
import { highlighterOf } from './highlighting.ts';
import { preferencesFor } from './preferences.ts';

/** The user's markers replace the language's own, but not those of a language embedded in it. */
function markersIn(document: Document): (offset: Offset) => CommentMarkers {
  const highlighter = highlighterOf(document);
  const { name, comments } = highlighter.language;
  const preferences = preferencesFor(document.settings, highlighter.language);
  const { lineComment: line = comments.line, blockComment: block = comments.block } = preferences;
  if (!line && !block) {
    throw new UserError(
      `${name} has no comment markers: choose a language, or set its "lineComment"`,
    );
  }
  return (offset) => {
    const found = highlighter.commentMarkersAt(offset);
    return found === comments ? { line, block } : found;
  };
}

export const unComment: Command = command({
  title: 'Un/Comment',
  summary: 'Comment the selected lines out, or bring them back if they are comments.',
  menu: 'text.change',
  parameters: LANGUAGE_PARAMETERS,
  batch: { examples: ['--in-place setup.py', '--language lua < snippet'] },
  async run({ editor, view, document }, { language }) {
    adoptLanguage(document, language);
    const { toggleComments } = await import('../../languages/comment.ts');
    const { text, selection } = view;
    const isWhole = !editor.host.isInteractive && selection.isEmpty;
    const ranges = isWhole ? [{ from: 0, to: text.length }] : selection.ranges;
    view.edit(toggleComments(text, ranges, markersIn(document)), {
      // A selection takes in the markers at its ends, so that doing it again undoes it.
      selection: (edit) =>
        selection.transform(({ from, to, head, isEmpty }) => {
          if (isEmpty) return new Range(edit.map(head, 'after'));
          const start = edit.map(from, 'before');
          const end = edit.map(to, lineStart(text, to) === to ? 'before' : 'after');
          return head === to ? new Range(start, end) : new Range(end, start);
        }),
    });
  },
});
