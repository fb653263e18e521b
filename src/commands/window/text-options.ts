import type { Editor } from '../../editor/editor.ts';
import { type Parameters, data, problemWith } from '../../editor/parameters.ts';
import { DOCUMENT_OPTIONS, type DocumentOptions } from '../../editor/settings/declarations.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';

/** Where there is a screen, it puts itself here. */
export const textOptionsScreen = attached<Editor, { show?(context: Context): Promise<void> }>(
  () => ({}),
);

const declared: Parameters = DOCUMENT_OPTIONS;

/** These have no initial value, so that an option which is left out is left alone. */
const parameters = Object.fromEntries(
  Object.entries(declared).map(([name, option]) => [
    name,
    data<unknown>({
      label: option.label,
      help: option.help,
      initial: undefined,
      get shape() {
        return `${problemWith(option, undefined)?.replace('must be ', '')}, or null`;
      },
      accepts: (value) => value === undefined || value === null || !problemWith(option, value),
    }),
  ]),
);

export const textOptions: Command = command({
  title: 'Text Options',
  summary: 'Set the options of this document alone.',
  menu: 'edit.options',
  asks: true,
  parameters,
  run(context, values) {
    const { editor, document, view } = context;
    const given = Object.entries(values).filter(([, value]) => value !== undefined);
    if (given.length === 0) {
      const { show } = textOptionsScreen(editor);
      if (!show) throw new UserError('Text Options needs an option to set');
      return show(context);
    }
    for (const [name, value] of given) {
      if (value === null) delete document.options[name as keyof DocumentOptions];
      else Object.assign(document.options, { [name]: value });
    }
    return view.viewport.reveal(view.cursor);
  },
});
