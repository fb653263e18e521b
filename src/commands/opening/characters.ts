import { type Command, command } from '../command.ts';

export const characterCommands: Command[] = [
  command({
    title: 'ASCII Table',
    summary: 'List the ASCII and Mac Roman characters with their codes, and insert one.',
    menu: 'window.palettes',
    asks: true,
    run: async (context) => (await import('./character-table.ts')).showAsciiTable(context),
  }),
  command({
    title: 'Inspect Character',
    summary: 'Show the name, code points and bytes of the character after the cursor.',
    menu: 'file.inspect',
    whyNot: ({ view }) =>
      view.selection.main.from === view.text.length && 'No character follows the cursor',
    run: async (context) => (await import('./character-table.ts')).inspectCharacter(context),
  }),
];
