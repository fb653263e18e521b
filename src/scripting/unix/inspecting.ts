/**
 * Check Syntax and Show Module Documentation. Looking at a stranger's file must be safe, so they
 * work on a copy in an empty folder, with an installed program, whatever the `#!` line asks for.
 */
import { dirname } from 'node:path';
import { lineEnd } from '../../buffer/lines.ts';
import { Text } from '../../buffer/text.ts';
import type { Context } from '../../commands/command.ts';
import { languageOf } from '../../commands/languages/detection.ts';
import type { Result } from '../../commands/search/result-list.ts';
import { resultsOf, showResults } from '../../commands/search/results.ts';
import type { Document } from '../../editor/document.ts';
import { findProgram } from '../../io/local/paths.ts';
import { plainText } from '../../languages/built-in.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { commentedFunctions } from './commented-functions.ts';
import { type Source, sourceOf, withCopy } from './document-source.ts';
import { ErrorOutput } from './error-output.ts';
import { type Interpreter, programNamedBy } from './interpreters.ts';
import { resultsIn } from './problems.ts';
import { type Ending, describeEnding, runProcess } from './process.ts';

interface Inspection {
  readonly ending: Ending;
  readonly output: string;
  readonly results: Result[];
}

/** What makes Perl run the file's own code, or its choice of modules, while it compiles. */
const PERL_RUNS_EARLY = /\b(?:(?:BEGIN|UNITCHECK|CHECK)\s*\{|use\s+b?lib\b)|@INC\b/;

const consent = attached<Document, { isGiven: boolean }>(() => ({ isGiven: false }));

function installedProgram({ shebang }: Source, { program, variants }: Interpreter): string {
  const named = shebang ? programNamedBy(shebang) : '';
  const found = (variants.test(named) && findProgram(named)) || findProgram(program);
  if (!found) throw new UserError(`Cannot run ${program}: it is not installed`);
  return found;
}

function inspect(
  { editor }: Context,
  source: Source,
  interpreter: Interpreter,
  switches: readonly string[],
): Promise<Inspection> {
  const program = installedProgram(source, interpreter);
  const { text, document } = source;
  // Perl and Ruby obey the switches in that line, and Perl even starts the program that it names.
  const hasShebang = text.string(0, 2) === '#!';
  const safe = { ...source, text: hasShebang ? text.slice(lineEnd(text, 0)) : text };
  return editor.tasks.run(`Reading ${document.name}`, (job) =>
    withCopy(safe, async (path) => {
      const printed = new ErrorOutput();
      const folder = dirname(path);
      const variables = { PWD: folder, OLDPWD: undefined };
      const launch = { program, args: [...switches, path], folder, variables };
      const streams = { output: printed.append, errorOutput: printed.append };
      const ending = await runProcess(launch, streams, job);
      const results = resultsIn(printed.text, { path, source: document, folder });
      return { ending, results, output: printed.text.replaceAll(path, () => document.name) };
    }),
  );
}

async function confirmPerl({ editor }: Context, { document, text }: Source): Promise<void> {
  if (consent(document).isGiven || !PERL_RUNS_EARLY.test(text.string())) return;
  await editor.host.choose({
    title: 'Check Syntax',
    message: `To check ${document.name}, Perl must run its BEGIN blocks and the modules it names.`,
    answers: ['Run Them'],
    isRisky: true,
  });
  consent(document).isGiven = true;
}

export async function checkSyntax(context: Context, selectionOnly: boolean): Promise<void> {
  const { editor, view, document } = context;
  const source = sourceOf(view, selectionOnly);
  const { interpreter } = source;
  if (!interpreter) {
    throw new UserError('Check Syntax knows Perl, Python, Ruby, shell, JavaScript and PHP');
  }
  if (interpreter.mode === 'perl') await confirmPerl(context, source);
  const { ending, output, results } = await inspect(
    context,
    source,
    interpreter,
    interpreter.check,
  );
  const title = `Syntax of ${document.name}`;
  if (ending !== 0 && results.length === 0) {
    const message = output.replace(/\s+/g, ' ') || `The check ${describeEnding(ending)}`;
    results.push({ source: document, kind: 'error', message });
  }
  if (ending !== 0 && !editor.host.isInteractive) {
    const [{ line = 1, message }] = results as [Result];
    throw new UserError(`${document.name}:${line}: ${message}`);
  }
  // Perl's warnings do not say that they are warnings.
  const graded = results.map((one): Result => (ending === 0 ? { ...one, kind: 'warning' } : one));
  if (graded.length > 0) return void (await showResults(editor, title, graded));
  for (const stale of resultsOf(editor).lists.filter((list) => list.title === title)) {
    for (const group of [...stale.groups]) stale.remove(group, undefined);
  }
  editor.notify(`No syntax errors in ${selectionOnly ? 'the selection' : document.name}`);
}

async function documentationOf(context: Context): Promise<string> {
  const { editor, view, document } = context;
  const source = sourceOf(view);
  const { interpreter } = source;
  if (!interpreter?.document) {
    const language = languageOf(document);
    if (!language.scanFunctions || language.isProse) {
      throw new UserError(`${language.name} has no module documentation`);
    }
    return editor.tasks.run(`Reading ${document.name}`, (job) =>
      commentedFunctions(source.text, language, job),
    );
  }
  const { ending, output } = await inspect(context, source, interpreter, interpreter.document);
  if (ending === 0) return output;
  const cause = output.split('\n').at(-1) || `${interpreter.program} ${describeEnding(ending)}`;
  throw new UserError(`Cannot read ${document.name}: ${cause}`);
}

export async function showDocumentation(context: Context): Promise<void> {
  const { editor, document } = context;
  const output = await documentationOf(context);
  if (!output) throw new UserError(`${document.name} has no documentation`);
  const shown = editor.newDocument(`Documentation of ${document.name}`, Text.of(`${output}\n`));
  // Its name ends as the source's does.
  shown.language = plainText();
  shown.isReadOnly = true;
}
