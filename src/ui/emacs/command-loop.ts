/** What Emacs does between one key's command and the next. */
import type { Command } from '../../commands/command.ts';
import { adoptSelection, deactivateMark } from '../../commands/emacs/mark.ts';
import { endUndoRun } from '../../commands/emacs/undoing.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import type { KeyCall } from '../keyboard.ts';
import { type Shell, screenCommand } from '../shell.ts';
import { argumentCommands, given } from './arguments.ts';

/** These are undone together when they follow one another, up to a limit. */
const AMALGAMATING = [
  'insert-text',
  'newline',
  'delete-char',
  'delete-backward-char',
  'delete-forward-char',
];
const MOST_AMALGAMATED = 21;

const UNDOING = ['emacs-undo', 'redo'];

interface Loop {
  last?: KeyCall;
  /** How many commands the latest step of undo holds, and the revision that they led to. */
  amalgam?: { size: number; revision: object } | undefined;
}

const loopOf = attached<Shell, Loop>(() => ({}));

/** Typing goes in beside a region, where the Mac keymap would replace it. Fields are as ever. */
function prepareToType({ editor }: Shell, { view, argument }: KeyCall): void {
  if (argument && argument.count < 0) throw new UserError('The argument must not be negative');
  if (!view.isMarkActive && (view !== editor.view || view.selection.ranges.length > 1)) return;
  adoptSelection(view);
  deactivateMark(view);
}

async function runKey(shell: Shell, call: KeyCall, proceed: () => Promise<void>): Promise<void> {
  const { commands } = shell;
  const { command: id } = call.binding;
  const { document } = call.view;
  const { history } = document;
  given(shell).argument = call.argument;
  if (id === 'repeat' || argumentCommands.some((command) => command.id === id)) {
    const { previous } = commands;
    await proceed();
    if (commands.previous?.id === id) commands.previous = previous;
    return;
  }
  if (shell.keymap.name !== 'emacs') return proceed();

  const loop = loopOf(shell);
  const { last, amalgam } = loop;
  const lastId = last?.binding.command ?? '';
  [loop.last, loop.amalgam] = [call, undefined];
  // A motion ends the run only when the next undo comes, so that Redo still works after it.
  const onlyMoves = id === 'cancel' || 'extend' in commands.get(id).parameters;
  const keepsRun = id === 'emacs-undo' ? UNDOING.includes(lastId) : id === 'redo' || onlyMoves;
  if (!keepsRun) endUndoRun(document);
  if (id === 'insert-text') prepareToType(shell, call);
  if (call.isPaste || !AMALGAMATING.includes(id)) return proceed();

  const { revision } = history;
  const continues = commands.previous?.id === id && amalgam?.revision === revision;
  const size = continues && document.isModified ? (amalgam.size % MOST_AMALGAMATED) + 1 : 1;
  history.endRun();
  await proceed();
  if (history.revision === revision) return;
  if (size > 1) history.joinLastSteps();
  loop.amalgam = { size, revision: history.revision };
}

export function startCommandLoop(shell: Shell): void {
  shell.keyboard.around = (call, proceed) => runKey(shell, call, proceed);
}

export const repeatCommand: Command = screenCommand({
  title: 'Repeat',
  summary: 'Run the last key’s command again, with the same argument. Each z does so once more.',
  menu: 'emacs.macro',
  inFields: true,
  run({ shell }) {
    const { last } = loopOf(shell);
    if (!last) throw new UserError('There is no Emacs key to repeat');
    shell.keyboard.transient = new Map([['z', { command: 'repeat' }]]);
    shell.keyboard.run(last.binding, given(shell).argument ?? last.argument);
  },
});
