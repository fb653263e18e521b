import { lineStart, withLineEnding } from '../../buffer/lines.ts';
import { text } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { columnAt } from '../../text/columns.ts';
import { graphemeBefore, skipForward } from '../../text/graphemes.ts';
import { isBlank } from '../../text/motions.ts';
import { type Command, type Context, command } from '../command.ts';
import { curlTypedQuote } from '../text/smart-quotes.ts';
import { selectsLines, shiftLines } from './shifting.ts';

/** Typing is undone a word at a time: a run ends where a blank follows something else. */
function type({ editor, view, document }: Context, typed: string): void {
  if (isBlank(typed) && !isBlank(graphemeBefore(view.text, view.cursor))) {
    document.history.endRun();
  }
  const hasBreaks = /[\r\n]/.test(typed);
  view.insert(hasBreaks ? withLineEnding(typed, document.lineEnding) : typed, 'typing');
  // What is typed in a dialog's field stays as it is.
  const curls = document.option('smartQuotes') && view === editor.view;
  if (curls && (typed === '"' || typed === "'")) curlTypedQuote(view, typed);
}

function breakLine(view: View): void {
  const { document, text } = view;
  const { lineBreak } = document;
  document.history.endRun();
  view.editEach(
    (range) => {
      const { from, to } = view.replacedBy(range);
      if (!document.option('autoIndent')) return { from, to, insert: lineBreak };
      const start = lineStart(text, from);
      const indentation = text.string(start, Math.min(from, skipForward(text, start, isBlank)));
      const dropsBlanks =
        document.option('autoIndentReplacesBlanks') && view.selection.ranges.length === 1;
      return {
        from,
        to: dropsBlanks ? skipForward(text, to, isBlank) : to,
        insert: lineBreak + indentation,
      };
    },
    { run: 'typing' },
  );
}

function insertTab(view: View): void {
  const { document } = view;
  if (selectsLines(view) && document.settings.get('tabShiftsLines'))
    return shiftLines(view, document.option('tabWidth'));
  const width = document.option('tabWidth');
  view.editEach(
    (range) => {
      const { from, to } = view.replacedBy(range);
      if (!document.option('autoExpandTabs')) return { from, to, insert: '\t' };
      return { from, to, insert: ' '.repeat(width - (columnAt(view.text, from, width) % width)) };
    },
    { run: 'typing' },
  );
}

export const typingCommands: Command[] = [
  command({
    title: 'Insert Text',
    summary: 'Type text at each cursor, in place of what is selected.',
    menu: 'edit.type',
    verb: 'Insert',
    inFields: true,
    repeats: true,
    parameters: { text: text({ label: 'Text' }) },
    run: (context, values) => type(context, values.text),
  }),
  command({
    title: 'Insert Line Break',
    summary: 'Start a new line, indented like this one if auto-indent is on.',
    menu: 'edit.type',
    repeats: true,
    run: ({ view }) => breakLine(view),
  }),
  command({
    title: 'Insert Tab',
    summary: 'Insert a tab, or its spaces; with several lines selected, shift them right.',
    menu: 'edit.type',
    repeats: true,
    run: ({ view }) => insertTab(view),
  }),
  command({
    title: 'Undo',
    summary: 'Take back the last change.',
    menu: 'edit.undo',
    inFields: true,
    repeats: true,
    whyNot: ({ document }) => !document.history.canUndo && 'Nothing to undo',
    run: ({ view }) => view.travel('undo'),
  }),
  command({
    title: 'Redo',
    summary: 'Make the last undone change again.',
    menu: 'edit.undo',
    inFields: true,
    repeats: true,
    whyNot: ({ document }) => !document.history.canRedo && 'Nothing to redo',
    run: ({ view }) => view.travel('redo'),
  }),
  command({
    title: 'Clear Undo History',
    summary: "Forget this document's changes, and free the memory that they take.",
    menu: 'edit.undo',
    run({ editor, document }) {
      document.history.clear();
      editor.notify('Undo history cleared');
    },
  }),
];
