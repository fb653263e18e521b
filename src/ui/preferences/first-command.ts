import type { Shell } from '../shell.ts';

/** By the values of `atStartup`. */
const FIRST_COMMANDS = {
  'new-document': undefined,
  open: 'open',
  'disk-browser': 'new-disk-browser',
  server: 'open-from-ftp-sftp-server',
};

/** Ends a bare start, unless earlier work or a startup item has put something on the screen. */
export function runFirstCommand(shell: Shell): void {
  const { editor, panels, overlay } = shell;
  const id = FIRST_COMMANDS[editor.settings.get('atStartup')];
  const isBlank = editor.documents.every(({ location, text }) => !location && text.length === 0);
  if (id && isBlank && panels.length === 0 && !overlay) shell.choose(id);
}
