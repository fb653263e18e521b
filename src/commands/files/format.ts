import { Edit } from '../../buffer/edit.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { reloadDocument } from '../../editor/files/open.ts';
import { remember } from '../../editor/files/remembered.ts';
import { choice, flag, text } from '../../editor/parameters.ts';
import { fileOptions } from '../../editor/settings/groups/files.ts';
import { allEncodings } from '../../io/encodings/catalogue.ts';
import { declaredNames } from '../../io/encodings/declarations.ts';
import {
  byteOrderMark,
  encodingTitle,
  findEncoding,
  parseEncoding,
} from '../../io/encodings/names.ts';
import type { FileForm } from '../../io/file-form.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, command } from '../command.ts';

const LINE_ENDINGS = fileOptions.defaultLineEnding.choices;

const nameOf = ({ encoding, bom }: Pick<FileForm, 'encoding' | 'bom'>): string =>
  bom ? `${encoding}-bom` : encoding;

const titleOf = ({ encoding, bom }: Pick<FileForm, 'encoding' | 'bom'>): string =>
  encodingTitle(encoding) + (bom ? ' with BOM' : '');

/** A name that `parseEncoding` takes. With `marks`, each form with a BOM is an item too. */
function pickEncoding(
  editor: Editor,
  title: string,
  { encoding, bom }: FileForm,
  { marks }: { marks: boolean },
): Promise<string> {
  const items = allEncodings()
    .flatMap(({ name }) =>
      (marks && byteOrderMark(name) ? [false, true] : [false]).map((bom) => ({
        encoding: name,
        bom,
      })),
    )
    .map((form) => ({ value: nameOf(form), title: titleOf(form), detail: nameOf(form) }));
  return editor.host.pick({ title, items, initial: nameOf({ encoding, bom: marks && bom }) });
}

/** A name stays if it means this encoding already, or is none at all, as in a template. */
function declare(document: Document, { encoding, bom }: Pick<FileForm, 'encoding' | 'bom'>): void {
  const { text } = document;
  // XML leaves the byte order to the mark.
  const insert = bom ? encoding.replace(/(?<=^utf-\d\d)[lb]e$/, '') : encoding;
  const changes = declaredNames(text)
    .filter(
      ({ from, to }) => (findEncoding(text.string(from, to))?.encoding ?? encoding) !== encoding,
    )
    .map((span) => ({ ...span, insert }));
  document.apply(Edit.of(text, changes));
}

export const formatCommands: Command[] = [
  command({
    title: 'Change Encoding',
    summary: 'Choose the encoding that the document is saved in.',
    menu: 'file.format',
    asks: true,
    parameters: {
      to: text({
        label: 'Encoding',
        help: 'Such as utf-8, utf-16le, windows-1252 or shift_jis.',
        hidden: true,
      }),
      bom: flag({ label: 'Start with a byte order mark', hidden: true }),
      updateDeclaration: flag({
        label: 'Update the declaration',
        help: 'The character set that XML, HTML, CSS or a coding comment names.',
        hidden: true,
      }),
    },
    batch: { examples: ['--to utf-8 --in-place *.txt', '--encoding cp850 --to utf-8 README.DOS'] },
    async run({ editor, document }, values) {
      const { form } = document;
      if (form.isBinaryPlist) throw new UserError('A binary property list has no text encoding');
      if (!values.to && !editor.host.isInteractive) {
        throw new UserError('Change Encoding: "to" must name an encoding');
      }
      const named = parseEncoding(
        values.to || (await pickEncoding(editor, 'Change Encoding', form, { marks: true })),
      );
      const chosen = { encoding: named.encoding, bom: named.bom || values.bom };
      if (chosen.bom && !byteOrderMark(chosen.encoding)) {
        throw new UserError(`${chosen.encoding} has no byte order mark`);
      }
      if (values.updateDeclaration || editor.settings.get('updateDeclaredEncoding'))
        declare(document, chosen);
      document.form = { ...form, ...chosen };
      document.isEncodingChosen = true;
      editor.changed.emit();
      editor.notify(`${document.name} will be saved as ${titleOf(chosen)}`);
    },
  }),
  command({
    title: 'Reopen Using Encoding',
    summary: 'Read the file again in another encoding.',
    menu: 'file.format',
    asks: true,
    parameters: { encoding: text({ label: 'Encoding', hidden: true }) },
    whyNot: ({ document }) => !document.entry && `${document.name} has not been saved yet`,
    async run({ editor, document }, values) {
      const title = 'Reopen Using Encoding';
      const encoding =
        values.encoding || (await pickEncoding(editor, title, document.form, { marks: false }));
      parseEncoding(encoding);
      if (document.history.revision !== document.lastSaved?.revision) {
        const message = `This discards the unsaved changes to ${document.name}.`;
        await editor.host.choose({ title, message, answers: ['Reopen'], isRisky: true });
      }
      await reloadDocument(editor, document, document.location!, { encoding });
      remember(editor, document);
      editor.notify(`Reopened ${document.name} as ${titleOf(document.form)}`);
    },
  }),
  command({
    title: 'Change Line Endings',
    summary: 'Give every line the same line end.',
    menu: 'file.format',
    verb: 'Change',
    parameters: { to: choice({ label: 'Line ends', choices: LINE_ENDINGS, initial: 'lf' }) },
    suggest: ({ document }) => ({ to: document.lineEnding }),
    batch: { examples: ['--to crlf --in-place *.bat'] },
    async run({ editor, view, document }, { to }) {
      const { convertLineEndings } = await import('../../editor/files/line-endings.ts');
      view.edit(
        await editor.tasks.run('Changing line ends', (job) =>
          convertLineEndings(view.text, to, view.cursor, job),
        ),
      );
      // For a text that has no line break yet.
      if (document.lineEnding !== to) document.options.defaultLineEnding = to;
      editor.notify(`Line ends are ${LINE_ENDINGS[to]}`);
    },
  }),
];
