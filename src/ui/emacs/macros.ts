/** Keyboard macros: the keys themselves are recorded, and replayed through the input queue. */
import type { Command, Context } from '../../commands/command.ts';
import { deactivateMark } from '../../commands/emacs/mark.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { isLoggingIn } from '../remote/questions.ts';
import { type Shell, screenCommand, shellOf } from '../shell.ts';
import type { Input } from '../terminal/events.ts';

class Macros {
  recording: Input[] | undefined;
  counter = 0;
  private last: readonly Input[] = [];
  /** Where in the recording the keys of the running command begin. */
  private commandStart = 0;

  constructor(private readonly shell: Shell) {
    const { input, editor, commands, keyboard } = shell;
    input.delivering.on((event) => {
      if (!this.recording || event.type === 'mouse' || isLoggingIn(editor)) return;
      if (!keyboard.pending) this.commandStart = this.recording.length;
      this.recording.push(event);
    });
    editor.notified.on((_message, severity) => severity === 'error' && this.interrupt());
    commands.finished.on(({ command }) => {
      if (command.id === 'cancel') this.recording = undefined;
    });
    shell.statusItems.push({
      text: () => (this.recording ? ['Defining macro', 'Def'] : []),
      command: 'end-kbd-macro',
    });
  }

  /** `appends` goes on from the end of the last macro, after running it. */
  start(appends: boolean): void {
    if (this.recording) throw new UserError('A keyboard macro is being defined already');
    this.recording = [];
    this.counter = 0;
    this.shell.editor.notify('Defining keyboard macro…');
    if (appends) this.shell.input.startReplay(this.last.values());
  }

  /** The keys that asked for this are no part of the macro. A click on a menu has none. */
  end(): void {
    if (!this.recording) throw new UserError('No keyboard macro is being defined');
    const { pointer } = this.shell.input;
    const keys = pointer ? this.recording : this.recording.slice(0, this.commandStart);
    if (keys.length > 0) this.last = keys;
    this.recording = undefined;
  }

  /** 0 times is until something fails. */
  call(times: number, then?: () => void): void {
    const { last, shell } = this;
    if (last.length === 0) throw new UserError('No keyboard macro has been defined');
    if (shell.input.isReplaying) throw new UserError('A keyboard macro cannot call itself');
    shell.input.startReplay(
      (function* () {
        for (let done = 0; times <= 0 || done < times; done++) yield* last;
        then?.();
      })(),
    );
  }

  /** An error ends a definition, and keeps what came before. Cancel keeps nothing. */
  private interrupt(): void {
    this.shell.input.stopReplay();
    if (this.recording) this.end();
  }
}

const macrosOf = attached((shell: Shell) => new Macros(shell));

const macros = (context: Context): Macros => macrosOf(shellOf(context));

function endMacro(context: Context): void {
  const { editor, count = 1 } = context;
  macros(context).end();
  editor.notify('Keyboard macro defined');
  // Defining it was the first time.
  if (count !== 1) macros(context).call(count && count - 1);
}

const section = { menu: 'emacs.macro' } as const;

export const macroCommands: Command[] = [
  screenCommand({
    title: 'Start Kbd Macro',
    summary: 'Record the keys that follow. With an argument, add them to the last macro.',
    ...section,
    run: (context) => macros(context).start(context.count !== undefined),
  }),
  screenCommand({
    title: 'End Kbd Macro',
    summary: 'Stop recording keys.',
    ...section,
    run: endMacro,
  }),
  screenCommand({
    title: 'Call Last Kbd Macro',
    summary:
      'Replay the recorded keys, with an argument of 0 until they fail. Each e does so again.',
    ...section,
    run(context) {
      const { shell, count = 1 } = context;
      if (macros(context).recording) macros(context).end();
      macros(context).call(count, () => {
        shell.keyboard.transient = new Map([['e', { command: 'call-last-kbd-macro' }]]);
      });
    },
  }),
  screenCommand({
    title: 'Start Macro or Insert Counter',
    summary: 'Record the keys that follow. Within a macro, insert a number that counts up.',
    ...section,
    run(context) {
      const { shell, view, count } = context;
      const state = macros(context);
      if (state.recording || shell.input.isReplaying) {
        deactivateMark(view);
        view.insert(String(state.counter));
        state.counter += count ?? 1;
      } else {
        state.start(false);
        state.counter = count ?? 0;
      }
    },
  }),
  screenCommand({
    title: 'End or Call Macro',
    summary: 'Stop recording keys, or else replay them.',
    ...section,
    run: (context) =>
      macros(context).recording ? endMacro(context) : macros(context).call(context.count ?? 1),
  }),
];
