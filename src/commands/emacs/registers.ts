import type { Offset } from '../../buffer/text.ts';
import { type Clip, clipOf } from '../../editor/clipboards.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { text } from '../../editor/parameters.ts';
import { Text } from '../../buffer/text.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Command, Context } from '../command.ts';
import { readCharacter } from './characters.ts';
import { commandsIn } from './emacs-command.ts';
import { insertClip } from './killing.ts';
import { deactivateMark, leaveMark, movePoint, regionOf } from './mark.ts';
import { exchangePointAndMark } from './marking.ts';
import { Point } from './point.ts';
import { deleteRectangle, rowsOf } from './rectangles.ts';

const command = commandsIn({ menu: 'emacs.rectangle', submenu: ['Registers'], inFields: false });

/** A register holds a clip, or names the document in whose `places` it is. */
const registers = attached<Editor, Map<string, Clip | Document>>(() => new Map());

const places = attached((document: Document) => {
  const offsets = new Map<string, Offset>();
  document.edited.on((edit) => offsets.forEach((at, name) => offsets.set(name, edit.map(at))));
  return offsets;
});

function withRegister(
  title: string,
  summary: string,
  use: (context: Context, name: string) => void,
): Command {
  return command({
    title,
    summary,
    asks: true,
    parameters: { register: text({ label: 'Register', hidden: true }) },
    run: async (context, { register }) =>
      use(context, register || (await readCharacter(context.editor.host, `${title}:`))),
  });
}

export const registerCommands: Command[] = [
  withRegister(
    'Copy to Register',
    'Keep the region under a letter. With an argument, delete it too.',
    ({ editor, view, count }, name) => {
      const { from, to } = regionOf(view);
      registers(editor).set(name, clipOf(view.text.slice(from, to)));
      deactivateMark(view);
      if (count !== undefined) Point.edit(view, (point) => point.replace(from, to));
    },
  ),
  withRegister(
    'Copy Rectangle to Register',
    'Keep the rectangle under a letter. With an argument, delete it too.',
    ({ editor, view, count }, name) => {
      const parts = rowsOf(view).map((row) => Text.of(row));
      registers(editor).set(name, { parts, isColumn: true });
      if (count !== undefined) deleteRectangle(view);
      deactivateMark(view);
    },
  ),
  withRegister(
    'Insert Register',
    'Insert the text or rectangle that is kept under a letter.',
    ({ editor, view, count }, name) => {
      const held = registers(editor).get(name);
      if (!held || !('parts' in held)) throw new UserError(`Register ${name} holds no text`);
      insertClip(view, held);
      if (count !== undefined) exchangePointAndMark(view, false);
    },
  ),
  withRegister('Point to Register', 'Keep this place under a letter.', (context, name) => {
    registers(context.editor).set(name, context.document);
    places(context.document).set(name, context.view.cursor);
  }),
  withRegister(
    'Jump to Register',
    'Go to the place that is kept under a letter.',
    ({ editor }, name) => {
      const held = registers(editor).get(name);
      const document = editor.documents.find((open) => open === held);
      if (!document) throw new UserError(`Register ${name} holds no place in an open document`);
      const view = editor.show(document);
      const offset = places(document).get(name)!;
      if (offset !== view.cursor) leaveMark(view);
      movePoint(view, offset);
    },
  ),
];
