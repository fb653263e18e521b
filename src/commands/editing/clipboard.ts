import { type Clip, clipOf, joinedClip } from '../../editor/clipboards.ts';
import type { Editor } from '../../editor/editor.ts';
import { clipFrom, paste, pasteColumn } from '../../editor/pasting.ts';
import type { Selection } from '../../editor/selection.ts';
import { copyToClipboard, exportClip, importClip } from '../../editor/system-clipboard.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { byteSize } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';
import { deleteBy } from './deleting.ts';

export const needsSelection = ({ view }: Context): string | false =>
  view.selection.isEmpty && 'Nothing is selected';

/** The start of a clip, on one line. */
export function previewOf(clip: Clip | undefined): string {
  if (!clip) return '(empty)';
  const text = joinedClip(clip);
  return text
    .string(0, text.characterStart(200))
    .replace(/\r\n?|\n/g, '¬')
    .replaceAll('\t', ' ');
}

async function take(
  { editor, view }: Context,
  how: { cuts?: true; appends?: true },
): Promise<void> {
  const clip = clipFrom(view);
  if (how.cuts) deleteBy(view, (_text, offset) => offset);
  const { current } = editor.clipboards;
  if (!how.appends || !current) return copyToClipboard(editor, clip);
  const longer = clipOf(joinedClip(current).concat(joinedClip(clip)));
  editor.clipboards.replace(longer);
  return exportClip(editor, longer);
}

async function clipToPaste(editor: Editor): Promise<Clip> {
  const foreign = await importClip(editor);
  if (foreign) editor.clipboards.add(foreign);
  const { current } = editor.clipboards;
  if (!current) throw new UserError("The clipboard is empty (your terminal's own paste works too)");
  return current;
}

/** The selections that pastes have left. While a view has one, its last change is that paste. */
const leftByPaste = new WeakSet<Selection>();

function pasteSwappably(view: View, clip: Clip): void {
  const { text } = view;
  paste(view, clip);
  if (view.text !== text) leftByPaste.add(view.selection);
}

function switchClipboard(editor: Editor, index: number): void {
  const { clipboards } = editor;
  clipboards.choose(index);
  editor.notify(`Clipboard ${clipboards.index + 1}: ${previewOf(clipboards.current).slice(0, 60)}`);
}

export const clipboardCommands: Command[] = [
  command({
    title: 'Cut',
    summary: 'Move the selection to the next clipboard.',
    menu: 'edit.clipboard',
    inFields: true,
    whyNot: needsSelection,
    run: (context) => take(context, { cuts: true }),
  }),
  command({
    title: 'Copy',
    summary: 'Copy the selection to the next clipboard.',
    menu: 'edit.clipboard',
    inFields: true,
    whyNot: needsSelection,
    run: (context) => take(context, {}),
  }),
  command({
    title: 'Paste',
    summary: 'Insert the clipboard. A rectangle is pasted as a column.',
    menu: 'edit.clipboard',
    inFields: true,
    repeats: true,
    run: async ({ editor, view }) => pasteSwappably(view, await clipToPaste(editor)),
  }),
  command({
    title: 'Clear',
    summary: 'Delete the selection, and leave the clipboard alone.',
    menu: 'edit.clipboard',
    inFields: true,
    whyNot: needsSelection,
    run: ({ view }) => deleteBy(view, (_text, offset) => offset),
  }),
  command({
    title: 'Cut & Append',
    summary: 'Move the selection to the end of the current clipboard.',
    menu: 'edit.clipboards',
    inFields: true,
    whyNot: needsSelection,
    run: (context) => take(context, { cuts: true, appends: true }),
  }),
  command({
    title: 'Copy & Append',
    summary: 'Copy the selection to the end of the current clipboard.',
    menu: 'edit.clipboards',
    inFields: true,
    whyNot: needsSelection,
    run: (context) => take(context, { appends: true }),
  }),
  command({
    title: 'Paste Previous Clipboard',
    summary: 'Paste the clipboard before the current one, in place of what was just pasted.',
    menu: 'edit.clipboards',
    inFields: true,
    async run({ editor, view }) {
      await clipToPaste(editor);
      const followsPaste = leftByPaste.has(view.selection);
      if (followsPaste && view.document.history.canUndo) view.travel('undo');
      editor.clipboards.stepBack();
      pasteSwappably(view, editor.clipboards.current!);
    },
  }),
  command({
    title: 'Paste Column',
    summary: "Insert each line of the clipboard into a line of the text, at the cursor's column.",
    menu: 'edit.clipboards',
    run: async ({ editor, view }) => pasteColumn(view, await clipToPaste(editor)),
  }),
  command({
    title: 'Previous Clipboard',
    summary: 'Make the clipboard before this one current.',
    menu: 'edit.clipboard-history',
    run: ({ editor }) => switchClipboard(editor, editor.clipboards.index - 1),
  }),
  command({
    title: 'Next Clipboard',
    summary: 'Make the clipboard after this one current.',
    menu: 'edit.clipboard-history',
    run: ({ editor }) => switchClipboard(editor, editor.clipboards.index + 1),
  }),
  command({
    title: 'Show Clipboard',
    summary: 'List the six clipboards, and choose the current one.',
    menu: 'edit.clipboard-history',
    asks: true,
    async run({ editor }) {
      const items = editor.clipboards.clips.map((clip, index) => ({
        value: index,
        title: `${index + 1}  ${previewOf(clip)}`,
        note: clip && byteSize(joinedClip(clip).length),
      }));
      const initial = editor.clipboards.index;
      switchClipboard(editor, await editor.host.pick({ title: 'Clipboards', items, initial }));
    },
  }),
];
