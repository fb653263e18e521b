/** The disk browser takes the place of the Finder. */
import { folderOf, needsFile } from '../../commands/opening/open.ts';
import { workOn } from '../../editor/files/waiting.ts';
import type { Location } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Shell, screenCommand } from '../shell.ts';

async function reveal(shell: Shell, item: Location): Promise<void> {
  const { DiskBrowser } = await import('./disk-browser/disk-browser.ts');
  const everything = { names: '', textOnly: false, filter: undefined };
  await new DiskBrowser(shell, item.parent(), everything).start(item.name);
}

export const revealingCommands = [
  screenCommand({
    title: 'Reveal in Disk Browser',
    summary: "Browse the document's folder, with its file selected.",
    menu: 'file.inspect',
    whyNot: needsFile,
    run: ({ shell, document }) => reveal(shell, document.location!),
  }),
  screenCommand({
    title: 'Reveal Selection',
    summary: 'Show in a disk browser the file whose name is selected or at the cursor.',
    menu: 'file.open-special',
    async run(context) {
      const { findFile } = await import('../../commands/opening/open-selection.ts');
      const { referencesAt } = await import('../../commands/opening/references.ts');
      const references = referencesAt(context.view);
      for (const reference of references) {
        const title = `Looking for ${reference.name}`;
        const found = await workOn(context.editor, folderOf(context), title, (job) =>
          findFile(context, reference, job),
        );
        if (found) return reveal(context.shell, found);
      }
      const name = references.at(-1)?.name;
      throw new UserError(name ? `No file is called ${name}` : 'No file name is at the cursor');
    },
  }),
];
