import type { LineEnding } from '../../buffer/lines.ts';
import { type Content, TextBuilder } from '../../buffer/text-builder.ts';
import { Text } from '../../buffer/text.ts';
import { clipOf } from '../../editor/clipboards.ts';
import type { Parameters, Values } from '../../editor/parameters.ts';
import { copyToClipboard } from '../../editor/system-clipboard.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Column } from '../../text/width.ts';
import {
  type Batch,
  type Command,
  type Context,
  type Declaration,
  type Stream,
  command,
} from '../command.ts';
import { asString } from './runs.ts';

/** What a transformation may need besides its text and its values. */
export interface Surroundings extends Context {
  readonly job: Job;
  /** The form that new line breaks take. */
  readonly lineEnding: LineEnding;
  readonly lineBreak: string;
  /** Where the text's first line starts. */
  startColumn(): Column;
}

/** A result that is more than new text. Those of all ranges and runs are put together. */
export interface Outcome {
  /** Without it, the text stays as it is. */
  readonly text?: Content | undefined;
  /** Each that is defined goes to a clipboard of its own. */
  readonly clipboards?: readonly (Content | undefined)[];
  /** Each that is defined opens as a new document. */
  readonly documents?: readonly (Content | undefined)[];
  readonly count?: number;
}

type Result = string | Outcome;

export interface TextDeclaration<Of extends Parameters>
  extends
    Omit<Declaration<Of>, 'run' | 'summary' | 'menu' | 'batch'>,
    Partial<Pick<Declaration<Of>, 'summary' | 'menu'>>,
    Partial<Pick<Batch<Of>, 'examples' | 'fixed'>> {
  /** A selection is widened to whole lines. */
  readonly takesWholeLines?: boolean;
  /** No line's result depends on another line, so text of any size is taken a run at a time. */
  readonly isLineWise?: boolean | ((values: Values<Of>) => boolean);
  /** On a screen with nothing selected, it takes the cursor's line rather than the document. */
  readonly defaultsToLine?: boolean;
  /** Gets text with its line breaks as stored, and undecodable bytes as lone surrogates. */
  transform(text: string, values: Values<Of>, around: Surroundings): Result | Promise<Result>;
  /** What to tell the user about the sum of the outcomes' counts. */
  tally?(count: number, values: Values<Of>): string;
}

/** Puts the first parts of all outcomes together, and the second, and so on. */
class Collector {
  private readonly builders: TextBuilder[] = [];

  add(parts: readonly (Content | undefined)[] = []): void {
    parts.forEach((part, index) => (this.builders[index] ??= new TextBuilder()).append(part ?? ''));
  }

  /** Without the empty ones: finding nothing should not wipe the clipboard. */
  finish(): Text[] {
    return this.builders.filter(({ length }) => length > 0).map((builder) => builder.finish());
  }
}

/**
 * A command that transforms each selected range, the rectangle, or else the whole document, as one
 * undo step. It is also a subcommand of `twtext` and a step for text factories.
 */
export function textCommand<Of extends Parameters = Record<never, never>>(
  declaration: TextDeclaration<Of>,
): Command<Of> {
  const { transform, tally, examples = ['notes.txt'], fixed, ...rest } = declaration;
  const { title, takesWholeLines = false, defaultsToLine = false, isLineWise = false } = rest;
  const worksByLine = (values: Values<Of>): boolean =>
    typeof isLineWise === 'function' ? isLineWise(values) : isLineWise;

  function transformer(context: Context, values: Values<Of>, job: Job) {
    const { lineEnding, lineBreak } = context.document;
    return async (text: Text, startColumn = (): Column => 0): Promise<Outcome> => {
      const around = { ...context, job, lineEnding, lineBreak, startColumn };
      const result = await asString(text, title, (content) => transform(content, values, around));
      if (typeof result === 'string') return { text: result };
      // Plug-ins are not type-checked.
      if (result?.constructor !== Object) throw new UserError(`${title} did not return text`);
      return result;
    };
  }

  async function run(context: Context, values: Values<Of>): Promise<void> {
    const { editor, view } = context;
    const { rewriteSelection } = await import('./rewriting.ts');
    const [clipboards, documents] = [new Collector(), new Collector()];
    let count = 0;
    const hasChanged = await editor.tasks.run(title, (job) => {
      const outcomeOf = transformer(context, values, job);
      const rewriting = {
        takesWholeLines,
        isLineWise: worksByLine(values),
        defaultsToLine: defaultsToLine && editor.host.isInteractive,
        async rewrite(text: Text, startColumn: () => Column) {
          const outcome = await outcomeOf(text, startColumn);
          clipboards.add(outcome.clipboards);
          documents.add(outcome.documents);
          count += outcome.count ?? 0;
          return outcome.text === undefined ? undefined : Text.of(outcome.text);
        },
      };
      return rewriteSelection(view, rewriting, job);
    });
    const [copied, opened] = [clipboards.finish(), documents.finish()];
    for (const text of copied) await copyToClipboard(editor, clipOf(text));
    for (const text of opened) editor.newDocument(undefined, text).markUnsaved();
    if (tally) editor.notify(tally(count, values));
    else if (copied.length > 0) editor.notify('Copied the result');
    else if (!hasChanged && opened.length === 0) editor.notify(`${title} found nothing to change`);
  }

  function stream(context: Context, values: Values<Of>): Stream | undefined {
    if (!worksByLine(values)) return undefined;
    return async function* (runs, job) {
      const outcomeOf = transformer(context, values, job);
      for await (const lines of runs) yield (await outcomeOf(lines)).text ?? lines;
    };
  }

  return command<Of>({
    ...rest,
    summary: rest.summary ?? `Apply ${title} to the selection or the whole document.`,
    menu: rest.menu ?? 'tools.plug-ins',
    batch: { examples, stream, ...(fixed && { fixed }) },
    run,
  });
}
