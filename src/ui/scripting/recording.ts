import { existsSync } from 'node:fs';
import type { Command } from '../../commands/command.ts';
import type { Editor } from '../../editor/editor.ts';
import { flag, text } from '../../editor/parameters.ts';
import { attached } from '../../runtime/attached.ts';
import type { Unsubscribe } from '../../runtime/emitter.ts';
import { UserError } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import type { Recorder } from '../../scripting/recording/recorder.ts';
import { screenCommand } from '../shell.ts';
import type { BarItem } from '../surfaces.ts';

interface Session {
  readonly recorder: Recorder;
  readonly stopListening: Unsubscribe;
}

const recordingOf = attached<Editor, { session?: Session | undefined }>(() => ({}));

const pathOf = (name: string): string => configPath('scripts', `${name.replace(/\.mjs$/, '')}.mjs`);

function unusedName(): string {
  let name = 'Recording';
  for (let number = 2; existsSync(pathOf(name)); number++) name = `Recording ${number}`;
  return name;
}

export function recordingSign(editor: Editor): BarItem {
  return {
    text: () => (recordingOf(editor).session ? ['● Recording', '●'] : []),
    command: 'stop-recording',
  };
}

export const recordingCommands: Command[] = [
  screenCommand({
    title: 'Start Recording',
    summary: 'Write down what you do from now on, as a script that does it again.',
    menu: 'script.record',
    whyNot: ({ editor }) => recordingOf(editor).session && 'A recording has been started already',
    async run({ shell, editor, commands }) {
      const { Recorder } = await import('../../scripting/recording/recorder.ts');
      const recorder = new Recorder(commands);
      const stopListening = shell.input.delivering.on(() => shell.overlay || recorder.noteInput());
      recordingOf(editor).session = { recorder, stopListening };
      editor.notify('Recording, until #! ▸ Stop Recording');
    },
  }),
  screenCommand({
    title: 'Stop Recording',
    summary: 'Save what you have done as a script, in the Scripts menu.',
    menu: 'script.record',
    verb: 'Stop',
    parameters: {
      name: text({ label: 'Save as', help: 'With no name, the recording is thrown away.' }),
      open: flag({ label: 'Open the script' }),
    },
    whyNot: ({ editor }) => !recordingOf(editor).session && 'Nothing is being recorded',
    suggest: () => ({ name: unusedName() }),
    validate({ name }) {
      if (/(^|\/)[._#/]|\/$/.test(name.trim())) {
        throw new UserError('A name must not start with a full stop, _, # or /, or end with /');
      }
    },
    async run(context, values) {
      const { editor, commands } = context;
      const { recorder, stopListening } = recordingOf(editor).session!;
      const name = values.name.trim();
      const script = recorder.script();
      if (name && script) {
        const { saveUserFile } = await import('./user-folders.ts');
        await saveUserFile(editor, pathOf(name), Buffer.from(script));
      }
      recorder.stop();
      stopListening();
      recordingOf(editor).session = undefined;
      if (!name || !script) return editor.notify('No script was saved');
      if (values.open) await commands.run('open', { path: pathOf(name) });
      editor.notify(`#! ▸ Scripts ▸ ${name} replays the recording`);
    },
  }),
];
