import { MENUS, menuPath } from '../../commands/menus.ts';
import { isLegacyKey } from '../../editor/keys/key.ts';
import { VERSION } from '../../runtime/version.ts';
import { type Shell, screenCommand, shellOf } from '../shell.ts';
import type { Feature } from '../surfaces.ts';

const ESSENTIALS = [
  'menu-bar',
  'command-palette',
  'open',
  'save',
  'quit',
  'undo',
  'find',
  'cancel',
];

const BEYOND_KEYS = `# Selecting
  Shift with any motion, or drag. Double and triple clicks take words and lines.
  Alt-drag takes a rectangle, and Ctrl-click adds a cursor.
  Shift-drag is usually left to your terminal, for its own selection.`;

function keysPage({ commands, keymap }: Shell): string {
  const lineFor = (id: string): string[] => {
    const usable = keymap
      .keysFor(id)
      .filter((keys) => keymap.hasExtendedKeys || keys.split(' ').every(isLegacyKey));
    const title = commands.find(id)?.title;
    const keys = usable.map((chord) => keymap.describe(chord)).join('   ');
    return title && keys ? [`  ${title.padEnd(32)} ${keys}`] : [];
  };
  const byMenu = MENUS.flatMap(({ title }) => {
    const own = commands.all.filter(({ menu }) => menuPath(menu)[0] === title);
    const lines = own.flatMap(({ id }) => lineFor(id));
    return lines.length > 0 ? [[`# ${title}`, ...lines].join('\n')] : [];
  });
  return [['# Essentials', ...ESSENTIALS.flatMap(lineFor)].join('\n'), BEYOND_KEYS, ...byMenu].join(
    '\n\n',
  );
}

/** Reads a whole chord, and says what the terminal sent and what it would do. */
async function inspectKey(shell: Shell): Promise<void> {
  const { editor, keyboard, keymap, commands } = shell;
  let chord = (await editor.host.readKey('Press a key to learn what it does')).name;
  while (keyboard.resolve(chord) === 'prefix') {
    chord += ` ${(await editor.host.readKey(`${keymap.describe(chord)} …`)).name}`;
  }
  const binding = keyboard.resolve(chord);
  const command = typeof binding === 'object' ? commands.find(binding.command) : undefined;
  const effect = command
    ? `runs ${command.title} ("${command.id}"). ${command.summary}`
    : 'has no command.';
  editor.notify(`${keymap.describe(chord)} ("${chord}" in keys.json) ${effect}`);
}

export const help: Feature = {
  commands: [
    screenCommand({
      title: 'Keys Help',
      summary: 'List the keys of this keymap.',
      menu: 'help.read',
      run: ({ shell, editor }) => editor.host.show('Keys', keysPage(shell)),
    }),
    screenCommand({
      title: 'Key Inspector',
      summary: 'Say what your terminal sends for a key, and what that key does.',
      menu: 'help.read',
      run: ({ shell }) => inspectKey(shell),
    }),
    screenCommand({
      title: 'Show Messages',
      summary: 'Read the latest warnings and errors again.',
      menu: 'help.read',
      whyNot: (context) =>
        shellOf(context).messages.log.length === 0 && 'There have been no warnings',
      run: ({ shell, editor }) =>
        editor.host.show('Messages', shell.messages.log.map(({ text }) => text).join('\n')),
    }),
    screenCommand({
      title: 'About tw',
      summary: 'Show the version.',
      menu: 'help.read',
      run: ({ editor }) =>
        editor.host.show(
          `tw ${VERSION}`,
          'A terminal text editor modelled on TextWrangler 3.\nMIT licence. Not affiliated with Bare Bones Software.',
        ),
    }),
  ],
};
