import { basename } from 'node:path';
import type { Interceptor, Invocation, Registry } from '../commands/registry.ts';
import type { Document } from '../editor/document.ts';
import type { Editor } from '../editor/editor.ts';
import { Cancelled, isCancellation } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { residentThread, runErrand } from './scripts.ts';
import type { UserFile } from './user-files.ts';

/** Runs work, and gives the front document if the user turned to that while keys flowed. */
async function turnedToDuring(
  editor: Editor,
  work: () => Promise<void>,
): Promise<Document | undefined> {
  const { tasks, document: first } = editor;
  let chosen = first;
  const stopWatching = tasks.changed.on(() => {
    if (tasks.isInBackground) chosen = editor.document;
  });
  await work().finally(stopWatching);
  return chosen !== first && chosen === editor.document ? chosen : undefined;
}

/**
 * Runs each script around the command whose id is its name. Only a script that works can veto:
 * a broken one must not stand between the user and Save.
 */
export function menuScriptInterceptor(files: readonly UserFile[], home: Registry): Interceptor {
  const { editor } = home;
  /** Those that are running, which may run their own command, and those that had to be stopped. */
  const resting = new Set<UserFile>();

  /** Returns whether the command may go ahead. */
  async function call(file: UserFile, kind: 'before' | 'after', { values }: Invocation) {
    const { path } = file;
    let job: Job | undefined;
    resting.add(file);
    try {
      const errand = { kind, path, values };
      return (await runErrand(residentThread(home), home, errand, (own) => (job = own))) !== false;
    } catch (error) {
      editor.report(error);
      return !isCancellation(error);
    } finally {
      if (!job?.signal.aborted) resting.delete(file);
      else editor.notify(`${basename(path)} is off until scripts are reloaded`, 'warning');
    }
  }

  for (const { title, path } of files.filter(({ title }) => !home.find(title))) {
    editor.notify(`Menu script ${basename(path)}: there is no command "${title}"`, 'warning');
  }

  return async (invocation, proceed) => {
    const { command, context } = invocation;
    const scripts = files.filter((file) => file.title === command.id && !resting.has(file));
    const isInField = (): boolean => !editor.documents.includes(context.document);
    if (scripts.length === 0 || isInField()) return proceed();
    for (const file of scripts) {
      if (!(await call(file, 'before', invocation))) throw new Cancelled();
    }
    const front = await turnedToDuring(editor, proceed);
    const isOpen = (document: Document): boolean => editor.documents.includes(document);
    if (front && isOpen(context.document)) editor.show(context.document);
    for (const file of scripts) await call(file, 'after', invocation);
    if (front && isOpen(front)) editor.show(front);
  };
}
