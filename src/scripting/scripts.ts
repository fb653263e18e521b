/** Running users' JavaScript as one thing that can be cancelled and undone. */
import { basename } from 'node:path';
import type { Registry } from '../commands/registry.ts';
import type { Document } from '../editor/document.ts';
import type { Editor } from '../editor/editor.ts';
import { attached } from '../runtime/attached.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { extensionsOf } from './extensions.ts';
import type { Errand } from './thread/protocol.ts';
import { ScriptThread } from './thread/script-thread.ts';

/** Each has a thread, so a script that runs itself must be stopped early. */
const MOST_NESTED = 8;

const nesting = attached<Editor, { depth: number }>(() => ({ depth: 0 }));

/** The thread that plug-ins, menu scripts and startup items share, and that keeps their state. */
export const residentThread = attached((commands: Registry) => {
  const thread = new ScriptThread(commands);
  commands.editor.exiting.on(() => thread.stop());
  return thread;
});

/** In each document, whatever `work` changes is one step to undo. */
async function asOneStep<Result>(editor: Editor, work: () => Promise<Result>): Promise<Result> {
  let finish = (): void => {};
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const groups: Promise<void>[] = [];
  const include = ({ history }: Document): void => void groups.push(history.group(() => finished));
  editor.documents.forEach(include);
  const stopIncluding = editor.opened.on(include);
  try {
    return await work();
  } finally {
    stopIncluding();
    finish();
    await Promise.all(groups);
  }
}

export async function runErrand(
  thread: ScriptThread,
  commands: Registry,
  errand: Errand,
  watch: (job: Job) => void = () => {},
): Promise<unknown> {
  const { editor } = commands;
  const name = basename(errand.path);
  const nested = nesting(editor);
  if (nested.depth >= MOST_NESTED) throw new UserError(`${name} keeps running itself`);
  nested.depth++;
  try {
    return await editor.tasks.run(`Running ${name}`, (job) => {
      watch(job);
      return asOneStep(editor, () => thread.perform(errand, commands, job));
    });
  } finally {
    nested.depth--;
    extensionsOf(editor).ran.emit();
  }
}

/** A new thread each time, so that the script and what it imports are read afresh. */
export async function runScript(commands: Registry, path: string): Promise<void> {
  const thread = new ScriptThread(commands);
  try {
    await runErrand(thread, commands, { kind: 'script', path });
  } finally {
    thread.stop();
  }
}
