/** Balance While Typing. It looks only a short way, since it runs for keys and frames. */
import { lineEnd, lineStart } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import { highlighterOf } from '../../commands/languages/highlighting.ts';
import type { Invocation } from '../../commands/registry.ts';
import type { Document } from '../../editor/document.ts';
import { pairAt } from '../../languages/balance.ts';
import { LONGEST_LINE } from '../../languages/colouring/tokenize-line.ts';
import type { Highlighter } from '../../languages/highlighter.ts';
import type { Shell } from '../shell.ts';
import type { Decorator } from '../surfaces.ts';
import { themed } from '../theme.ts';

const REACH = 4096;
const QUOTED_BYTES = 60;
const OPENERS = '([{';
const CLOSERS = ')]}';

const styles = themed({
  pair: ['231/240 bold', '16/250 bold', 'bold underline', 'bold underline'],
});

/** None in a line too long to colour, where asking about every bracket would only cost time. */
function highlighterNear(document: Document, offset: Offset): Highlighter | undefined {
  const { text } = document;
  const from = lineStart(text, offset, Math.max(0, offset - LONGEST_LINE - 1));
  const to = lineEnd(text, offset, Math.min(text.length, offset + LONGEST_LINE + 1));
  const isColoured = to - from <= LONGEST_LINE && document.option('syntaxColouring');
  return isColoured ? highlighterOf(document) : undefined;
}

export function pairMarks({ editor }: Shell): Decorator {
  return (view, visible, theme) => {
    const { document, text, cursor } = view;
    if (view !== editor.view || !view.selection.isEmpty) return [];
    if (cursor < visible.from || cursor > visible.to) return [];
    const isAt = (offset: Offset, brackets: string): boolean =>
      brackets.includes(String.fromCharCode(text.byteAt(offset)));
    const offset = isAt(cursor - 1, CLOSERS) ? cursor - 1 : cursor;
    if (!isAt(offset, OPENERS + CLOSERS) || !document.option('balanceWhileTyping')) return [];
    const highlighter = highlighterNear(document, offset);
    if (highlighter?.isBehind) return [];
    const reach = Math.min(REACH, isAt(offset, OPENERS) ? visible.to - offset : REACH);
    const pair = pairAt(text, offset, { highlighter, reach });
    if (!pair) return [];
    const { pair: style } = styles(theme);
    return [
      { from: pair.outer.from, to: pair.inner.from, style },
      { from: pair.inner.to, to: pair.outer.to, style },
    ];
  };
}

/** When a closing bracket is typed in code, says what it closes if that cannot be seen. */
export function tellOfPartner({ command, values, context }: Invocation): void {
  if (command.id !== 'insert-text') return;
  const { editor, view, document } = context;
  const typed = String(values.text);
  if (typed.length !== 1 || !CLOSERS.includes(typed) || view !== editor.view) return;
  if (document.language?.isProse || !document.option('balanceWhileTyping')) return;
  const { text } = view;
  const offset = view.cursor - 1;
  const highlighter = highlighterNear(document, offset);
  if (!highlighter || highlighter.isInStringOrComment(offset)) return;
  const opening = pairAt(text, offset, { highlighter, reach: REACH })?.outer.from;
  if (opening === undefined) {
    // Further into the text, its partner may only be out of reach.
    if (offset < REACH) editor.notify(`Unmatched ${typed}`);
  } else if (!view.viewport.shows(opening)) {
    const from = text.characterStart(lineStart(text, opening, Math.max(0, opening - QUOTED_BYTES)));
    editor.notify(`Closes ${text.string(from, opening + 1).trim()}`);
  }
}
