import type { Text } from '../../buffer/text.ts';
import type { Context } from '../../commands/command.ts';
import { rewriteSelection } from '../../commands/text/rewriting.ts';
import type { Job } from '../../runtime/job.ts';
import { folderOf } from './document-source.ts';
import { FilterFailure, type Filtered, runFilter, shellCommand } from './filter.ts';
import { runFilterScript } from './script-file.ts';

export type FilterOutput = 'replace' | 'new-document';

/** Standard error that is longer than this may not fit in the message line. */
const LONGEST_INLINE = 36;

/** Passes each selected range, or else the document, through a filter, as one undo step. */
async function filterSelection(
  { editor, view }: Context,
  title: string,
  destination: FilterOutput,
  filter: (text: Text, job: Job) => Promise<Filtered>,
): Promise<void> {
  const outputs: Text[] = [];
  let remark = '';
  const rewriteAll = (job: Job): Promise<boolean> => {
    const rewrite = async (text: Text): Promise<Text | undefined> => {
      const { output, errorOutput } = await filter(text, job);
      remark ||= errorOutput;
      if (destination === 'replace') return output;
      outputs.push(output);
    };
    const rewriting = { takesWholeLines: false, isLineWise: false, defaultsToLine: false, rewrite };
    return rewriteSelection(view, rewriting, job);
  };
  try {
    const hasChanged = await editor.tasks.run(title, rewriteAll);
    if (outputs.length > 0) {
      const whole = outputs.reduce((all, output) => all.concat(output));
      editor.newDocument(undefined, whole).markUnsaved();
    } else if (!hasChanged) editor.notify(`${title} found nothing to change`);
    if (remark) editor.notify(`${title}: ${remark.replace(/\s*\n\s*/g, ' ')}`, 'warning');
  } catch (error) {
    const complaint = error instanceof FilterFailure ? error.errorOutput : '';
    if (complaint.includes('\n') || (editor.host.isInteractive && complaint[LONGEST_INLINE])) {
      await editor.host.show(`${title} failed, and changed nothing`, complaint);
    }
    throw error;
  }
}

export function filterThroughScript(context: Context, title: string, path: string): Promise<void> {
  const { editor, view } = context;
  const destination = editor.host.isInteractive ? editor.settings.get('filterOutput') : 'replace';
  return filterSelection(context, title, destination, (text, job) =>
    runFilterScript(path, text, view, job),
  );
}

export function filterThroughCommand(
  context: Context,
  typed: string,
  destination: FilterOutput,
): Promise<void> {
  const { view, document } = context;
  const filter = { ...shellCommand(typed), name: 'The command', folder: folderOf(document) };
  return filterSelection(context, filter.name, destination, (text, job) =>
    runFilter(filter, text, view, job),
  );
}
