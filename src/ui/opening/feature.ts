import { folderOf } from '../../commands/opening/open.ts';
import { flag, text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import { revealingCommands } from './revealing.ts';

export const openingFeature: Feature = {
  commands: [
    screenCommand({
      title: 'New Disk Browser',
      summary: "Browse the document's folder, with the selected file's text below the list.",
      menu: 'file.new-from',
      parameters: {
        path: text({ label: 'Folder', role: 'path', hidden: true }),
        names: text({ label: 'Names', hidden: true }),
        filter: text({ label: 'File filter', hidden: true }),
        textOnly: flag({ label: 'Text files only', hidden: true }),
      },
      async run(context, { path, names, filter, textOnly }) {
        const { DiskBrowser } = await import('./disk-browser/disk-browser.ts');
        const { filterNamed } = await import('../../search/filters/store.ts');
        const narrowing = { names, textOnly, filter: filter ? filterNamed(filter) : undefined };
        const folder = path ? locate(path) : folderOf(context);
        await new DiskBrowser(context.shell, folder, narrowing).start();
      },
    }),
    screenCommand({
      title: 'Open File by Name',
      summary: 'Find a file in the project or the search paths by part of its name.',
      menu: 'file.open-special',
      asks: true,
      parameters: {
        name: text({ label: 'Open the best match for', hidden: true }),
        query: text({ label: 'Start the search with', hidden: true }),
      },
      run: async (context, values) =>
        (await import('./file-finder.ts')).openFileByName(context, values),
    }),
    ...revealingCommands,
  ],
};
