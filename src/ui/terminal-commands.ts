import { UserError } from '../runtime/errors.ts';
import { screenCommand } from './shell.ts';
import type { Feature } from './surfaces.ts';

export const terminalCommands: Feature = {
  commands: [
    screenCommand({
      title: 'Suspend',
      summary: 'Go back to the shell for a while. Its fg command returns here.',
      menu: 'window.palettes',
      async run({ shell }) {
        if (!(await shell.terminal.suspend()))
          throw new UserError('There is no shell to go back to');
        shell.refocused.emit();
      },
    }),
    screenCommand({
      title: 'Redraw Screen',
      summary: 'Draw everything again, after another program has written over it.',
      menu: 'window.palettes',
      run: ({ shell }) => shell.display.invalidate(),
    }),
  ],
};
