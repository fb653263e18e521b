import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { restOfInput } from '../../editor/files/piped.ts';
import { journals } from '../../editor/files/recovery/journals.ts';
import { waitForName, waitForSaves } from '../../editor/files/save.ts';
import { askingAfterWait, waitForWrites } from '../../editor/files/waiting.ts';
import { attached } from '../../runtime/attached.ts';
import { Cancelled, UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';
import { shortPath } from './paths.ts';
import { isOnServer, save, saveTogether } from './saving.ts';

/** What Quit, but not Abort, does once nothing can stop it. A step must not reject. */
export const beforeQuitting = attached<Editor, (() => Promise<void>)[]>(() => []);

/**
 * Waits for long work, which lets the user type on in any document. If they do, nothing closes.
 * Saving may tidy a document, so one of `saving` counts only if it is left with changes.
 */
async function unlessEdited(
  editor: Editor,
  work: () => Promise<void>,
  saving: readonly Document[] = [],
): Promise<void> {
  const before = new Map(editor.documents.map((document) => [document, document.snapshot()]));
  await work();
  const edited = editor.documents.find((document) => {
    const old = before.get(document);
    const hasChanged = old ? !document.isAt(old) : document.isModified;
    return hasChanged && (!saving.includes(document) || document.isModified);
  });
  if (edited)
    throw new UserError(`${edited.name} was edited during the save, so nothing was closed`);
}

async function waitForSavesOf(editor: Editor, documents: readonly Document[]): Promise<void> {
  for (const document of documents) {
    await waitForName(editor, document);
    await waitForSaves(editor, document);
  }
}

/** Asks about each document's unsaved work, and throws `Cancelled` unless all may go. */
async function settle(
  context: Context,
  documents: readonly Document[],
  asking = askingAfterWait(context.editor),
): Promise<void> {
  const { editor } = context;
  await unlessEdited(editor, () => waitForSavesOf(editor, documents));
  const saveBeforeClosing = async (
    saving: Document[],
    work: () => Promise<void>,
  ): Promise<void> => {
    await unlessEdited(editor, work, saving);
    if (saving.some(({ isModified }) => isModified)) throw new Cancelled();
  };
  // Keys flow during a server's save, and the next answer would go into the text. So those go last.
  const far: Document[] = [];
  try {
    for (const document of documents) {
      const isBlank = !document.location && document.text.length === 0;
      if (!document.isModified || isBlank || !editor.documents.includes(document)) continue;
      const answer = await asking(() => askToSave(editor, document));
      if (answer !== 'Save') continue;
      if (isOnServer(document)) far.push(document);
      else await saveBeforeClosing([document], () => save(context, document));
    }
  } finally {
    await saveBeforeClosing(far, () => saveTogether(context, far));
  }
}

function askToSave(editor: Editor, document: Document): Promise<'Save' | "Don't Save"> {
  editor.show(document);
  const which = journals(editor).isRecovered(document) ? 'recovered changes' : 'changes';
  const { name, location } = document;
  const hasNamesake = editor.documents.some((other) => other !== document && other.name === name);
  return editor.host.choose({
    title: 'Unsaved Changes',
    message: `Save the ${which} to ${hasNamesake && location ? shortPath(location) : name}?`,
    answers: ['Save', "Don't Save"],
  });
}

export async function closeDocuments(
  context: Context,
  documents: readonly Document[],
): Promise<void> {
  const closing = [...documents];
  await settle(context, closing);
  for (const document of closing) context.editor.close(document);
}

/** Ends the program once the user has answered for all unsaved work, so none is recovered. */
function leave(editor: Editor, status: number): void {
  for (const document of editor.documents) journals(editor).discard(document);
  editor.quit(status);
}

async function writeOutput(editor: Editor, document: Document): Promise<void> {
  const { encodeText } = await import('../../io/write-text.ts');
  const { Spool } = await import('../../io/spool.ts');
  const { writeStandardOutput } = await import('../../io/standard-output.ts');
  const isWhole = await editor.tasks.run('Reading the rest of the input', (job) =>
    restOfInput(document, job),
  );
  const form = { ...document.form, compression: undefined };
  // Encoded whole first, so that a letter that the encoding lacks stops Quit before any output.
  const spool = new Spool();
  await editor.tasks.run('Writing the output', async (job) => {
    for await (const chunk of encodeText(document.text, form, job)) spool.append(chunk);
  });
  // The next program of the pipeline may want the terminal as soon as it gets its first byte.
  await editor.host.lendTerminal(async () => {
    await writeStandardOutput(spool.text.chunks());
    if (!isWhole) process.stderr.write('tw: the input had not ended; passed on what had come\n');
    leave(editor, 0);
  });
}

/** Keys flow while Quit waits for a server, and an impatient user presses it again. */
const quitting = new WeakSet<Editor>();

async function quit(context: Context): Promise<void> {
  const { editor } = context;
  const { output } = editor;
  const asking = askingAfterWait(editor);
  await unlessEdited(editor, () => waitForWrites(editor));
  await settle(
    context,
    editor.documents.filter((document) => document !== output),
    asking,
  );
  // More may have been begun during a slow save.
  await unlessEdited(editor, () => waitForWrites(editor));
  for (const step of beforeQuitting(editor)) await step();
  if (output) await writeOutput(editor, output);
  else leave(editor, 0);
}

export const closingCommands: Command[] = [
  command({
    title: 'Close',
    summary: 'Close this document.',
    menu: 'file.close',
    run: (context) => closeDocuments(context, [context.document]),
  }),
  command({
    title: 'Close Others',
    summary: 'Close every document but this one.',
    menu: 'file.close-special',
    whyNot: ({ editor }) => editor.documents.length === 1 && 'No other document is open',
    async run(context) {
      const { editor, document } = context;
      await closeDocuments(
        context,
        editor.documents.filter((other) => other !== document),
      );
      editor.show(document);
    },
  }),
  command({
    title: 'Close All',
    summary: 'Close every document.',
    menu: 'file.close-special',
    run: (context) => closeDocuments(context, context.editor.documents),
  }),
  command({
    title: 'Abort',
    summary: 'Quit with status 1, saving and printing nothing, so that git or a pipeline gives up.',
    menu: 'file.close-special',
    async run({ editor }) {
      await unlessEdited(editor, async () => {
        await waitForWrites(editor);
        await waitForSavesOf(editor, editor.documents);
      });
      const unsaved = editor.documents.filter((d) => d.isModified && d !== editor.output);
      // With one document, giving it up is what Abort is for. With more, some may be forgotten.
      // And recovered work may not have been looked at.
      if (unsaved.some((d) => d !== editor.document || journals(editor).isRecovered(d))) {
        const names = unsaved.map(({ name }) => name).join(', ');
        await editor.host.choose({
          title: 'Abort',
          message: `This discards the changes to ${names}.`,
          answers: ['Abort'],
          isRisky: true,
        });
      }
      leave(editor, 1);
    },
  }),
  command({
    title: 'Quit',
    summary: 'Leave tw, after asking about unsaved work.',
    menu: 'file.quit',
    whyNot: ({ editor }) => quitting.has(editor) && 'Quit is under way already',
    async run(context) {
      const { editor } = context;
      quitting.add(editor);
      await quit(context).finally(() => quitting.delete(editor));
    },
  }),
];
