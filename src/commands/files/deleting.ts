import { waitForSaves } from '../../editor/files/save.ts';
import { askingAfterWait, changeOn } from '../../editor/files/waiting.ts';
import { type Command, command } from '../command.ts';
import { needsFile } from '../opening/open.ts';
import { shortPath } from './paths.ts';

export const deletingCommands: Command[] = [
  command({
    title: 'Close & Delete',
    summary: 'Close this document and delete its file, after asking. There is no trash.',
    menu: 'file.close-special',
    asks: true,
    whyNot: needsFile,
    async run({ editor, document }) {
      const asking = askingAfterWait(editor);
      await waitForSaves(editor, document);
      const { location, name, isModified } = document;
      const what = `${document.entry?.isLink ? 'the link ' : ''}${shortPath(location!)}`;
      await asking(() =>
        editor.host.choose({
          title: 'Close & Delete',
          message: `Delete ${what}${isModified ? ' and its unsaved changes' : ''}? This cannot be undone.`,
          answers: ['Delete'],
          isRisky: true,
        }),
      );
      const agreed = document.snapshot();
      await changeOn(editor, location!, `Deleting ${name}`, (job) => location!.remove(job));
      // A slow server lets the user type on.
      if (document.isAt(agreed)) editor.close(document);
      editor.notify(`Deleted ${name}`);
    },
  }),
];
