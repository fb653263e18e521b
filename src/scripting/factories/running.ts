/** Steps run on a copy in an editor of its own, so that a factory changes all or nothing. */
import type { Text } from '../../buffer/text.ts';
import type { Context } from '../../commands/command.ts';
import { Registry } from '../../commands/registry.ts';
import { rewriteSelection } from '../../commands/text/rewriting.ts';
import { behindScreen } from '../../commands/text/whole-text.ts';
import type { Document } from '../../editor/document.ts';
import { Editor } from '../../editor/editor.ts';
import { Selection } from '../../editor/selection.ts';
import { type FileForm, isSameForm } from '../../io/file-form.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import { counted } from '../../runtime/wording.ts';
import type { Factory } from './factory.ts';
import { filterStep } from './filter-step.ts';
import { type PreparedStep, prepareSteps, warnOfDoubts } from './steps.ts';

export interface Product {
  readonly text: Text;
  readonly form: FileForm;
}

/** What the steps make of `text`, which is all or a part of `source`'s. */
export async function runSteps(
  steps: readonly PreparedStep[],
  text: Text,
  source: Document,
  commands: Registry,
  job: Job,
): Promise<Product> {
  const editor = new Editor(source.settings);
  if (commands.editor.host.isInteractive) behindScreen.add(editor);
  const registry = new Registry(editor).add([...commands.all, filterStep]);
  const document = editor.newDocument(source.name, text, source.form);
  const { location, language, fileOptions, languageOptions } = source;
  Object.assign(document, { location, language, fileOptions, languageOptions });
  Object.assign(document.options, source.options, { defaultLineEnding: source.lineEnding });
  const cancel = (): void => editor.tasks.running.forEach((task) => task.cancel());
  job.signal.addEventListener('abort', cancel);
  try {
    for (const [index, { command, values, blame }] of steps.entries()) {
      job.progress(index, steps.length);
      await breathe(job);
      editor.show(document).select(Selection.single(0, document.text.length));
      await registry.run(command.id, values).catch((error) => Promise.reject(blame(error)));
      document.history.clear();
    }
    return { text: document.text, form: document.form };
  } finally {
    job.signal.removeEventListener('abort', cancel);
  }
}

/** On the selection, or else the whole document, as one undo step. */
export async function applyFactory(context: Context, factory: Factory): Promise<void> {
  const { editor, commands, view, document } = context;
  const steps = prepareSteps(factory, commands);
  let { form } = document;
  const hasChanged = await editor.tasks.run(factory.name, (job) => {
    const rewrite = async (text: Text): Promise<Text> => {
      const product = await runSteps(steps, text, document, commands, job);
      form = product.form;
      return product.text;
    };
    const scope = { takesWholeLines: false, isLineWise: false, defaultsToLine: false };
    return rewriteSelection(view, { ...scope, rewrite }, job);
  });
  const isRecoded = !isSameForm(form, document.form);
  if (isRecoded) [document.form, document.isEncodingChosen] = [form, true];
  editor.notify(
    hasChanged || isRecoded
      ? `Applied ${factory.name} (${counted(steps.length, 'step')})`
      : `${factory.name} found nothing to change`,
  );
  // With no screen, the command's check has said so once for all files.
  if (editor.host.isInteractive) warnOfDoubts(editor, steps);
}
