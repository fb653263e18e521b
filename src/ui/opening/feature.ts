import { text } from '../../editor/parameters.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';

export const openingFeature: Feature = {
  commands: [
    screenCommand({
      title: 'Open File by Name',
      summary: 'Find a file in the project or the search paths by part of its name.',
      menu: 'file.open',
      asks: true,
      parameters: {
        name: text({ label: 'Open the best match for', hidden: true }),
        query: text({ label: 'Start the search with', hidden: true }),
      },
      run: async (context, values) =>
        (await import('./file-finder.ts')).openFileByName(context, values),
    }),
  ],
};
