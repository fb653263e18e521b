import {
  FACTORY_COMMANDS,
  FACTORY_PATH,
  listInstalledFactories,
  openFactory,
  suggestedFactory,
} from '../../scripting/factories/commands.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';

export const textFeature: Feature = {
  commands: [
    ...FACTORY_COMMANDS,
    screenCommand({
      title: 'New Text Factory',
      summary: 'Put commands together into a text factory.',
      menu: 'text.factory',
      asks: true,
      async run({ shell }) {
        const { FactoryEditor } = await import('./factory-editor.ts');
        await new FactoryEditor(shell).open();
      },
    }),
    screenCommand({
      title: 'Edit Text Factory',
      summary: "Change a text factory's steps.",
      menu: 'text.factory',
      verb: 'Edit',
      parameters: { path: FACTORY_PATH },
      suggest: suggestedFactory,
      async run({ shell, editor }, { path }) {
        const { FactoryEditor } = await import('./factory-editor.ts');
        const { factory, location } = await openFactory(editor, path);
        await new FactoryEditor(shell, factory, location).open();
      },
    }),
  ],
  start: ({ commands }) => listInstalledFactories(commands),
};
