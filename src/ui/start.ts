import type { Editor } from '../editor/editor.ts';
import { FEATURES } from './features.ts';
import { screenHost } from './screen-host.ts';
import { Shell } from './shell.ts';
import type { Terminal } from './terminal/terminal.ts';
import type { Appearance } from './theme.ts';
import { windowLayer } from './window.ts';

/** Puts an editor on a terminal, with every feature. The first frame follows by itself. */
export function startShell(editor: Editor, terminal: Terminal, appearance: Appearance): Shell {
  const shell = new Shell(editor, terminal, appearance);
  editor.host = screenHost(shell);
  shell.display.add(windowLayer(shell));
  for (const problem of editor.settings.load()) editor.notify(problem, 'error');
  shell.loadKeys();
  for (const feature of FEATURES) shell.commands.add(feature.commands ?? []);
  for (const feature of FEATURES) feature.start?.(shell);
  return shell;
}
