import { lineNumberAt } from '../../buffer/lines.ts';
import type { Offset, Span, Text } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { text } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { moduleProblems } from '../../languages/catalogue.ts';
import type { FunctionEntry, FunctionKind } from '../../languages/language.ts';
import { UserError } from '../../runtime/errors.ts';
import { compareNames } from '../../text/name-order.ts';
import { type Command, type Context, command } from '../command.ts';
import { showResults } from '../search/results.ts';
import { LANGUAGE_PARAMETERS, adoptLanguage } from './choosing.ts';
import { languageOf } from './detection.ts';
import { entryAround, outlineOf } from './outline.ts';

type Entries = readonly FunctionEntry[];

/** The usual kinds go without saying. */
const KIND_NOTES: Partial<Record<FunctionKind, string>> = {
  prototype: 'prototype',
  class: 'type',
  typedef: 'typedef',
  mark: 'mark',
  anchor: 'anchor',
};
const DEEPEST_INDENT = 6;

function needsScanner({ document }: Context): string | false {
  const { name, scanFunctions } = languageOf(document);
  return !scanFunctions && `${name} has no function list`;
}

function scan({ editor, document }: Context): Promise<Entries> {
  return editor.tasks.run('Finding functions', (job) => outlineOf(document).entries(job));
}

async function scanForSome(context: Context): Promise<Entries> {
  const entries = await scan(context);
  if (entries.length === 0) throw new UserError(`${context.document.name} has no functions`);
  return entries;
}

/** Empty if the name was put together, and is not in the text as it stands. */
function nameSpan(text: Text, { name, nameOffset: from }: FunctionEntry): Span {
  const to = from + byteLength(name);
  return { from, to: text.string(from, to) === name ? to : from };
}

function selectName(view: View, entry: FunctionEntry): void {
  const { from, to } = nameSpan(view.text, entry);
  view.jumpTo(from, to);
}

function pickFunction(
  { editor, view, document }: Context,
  entries: Entries,
): Promise<FunctionEntry> {
  const isByName = document.option('functionOrder') === 'name';
  const isListed = ({ kind }: FunctionEntry): boolean =>
    kind === 'prototype'
      ? document.option('listPrototypes')
      : kind !== 'mark' || document.option('listMarks');
  const listed = entries.filter(isListed);
  if (listed.length === 0) throw new UserError(`${document.name} has only prototypes and marks`);
  const current = entryAround(listed, view.cursor);
  const parents: string[] = [];
  const items = entries.flatMap((entry) => {
    const { name, kind, depth, nameOffset } = entry;
    parents[depth] = name;
    if (!isListed(entry)) return [];
    const line = String(lineNumberAt(view.text, nameOffset));
    return {
      value: entry,
      title: '  '.repeat(isByName ? 0 : Math.min(depth, DEEPEST_INDENT)) + name,
      detail: parents[depth - 1],
      note: [entry === current && '•', KIND_NOTES[kind], line].filter(Boolean).join(' '),
    };
  });
  if (isByName) items.sort((a, b) => compareNames(a.title, b.title));
  const initial = current ?? listed.findLast(({ from }) => from <= view.cursor);
  return editor.host.pick({ title: 'Go to Function', items, initial });
}

function toEdge(side: 'Start' | 'End'): Command {
  const edgeOf = ({ from, to }: Span): Offset => (side === 'Start' ? from : to);
  return command({
    title: `Go to Function ${side}`,
    summary: `Move to the ${side.toLowerCase()} of this function; again, of the one around it.`,
    menu: 'search.functions',
    whyNot: needsScanner,
    async run(context) {
      const { view } = context;
      const around = (await scan(context)).filter(
        ({ from, to }) => from <= view.cursor && view.cursor <= to,
      );
      if (around.length === 0) throw new UserError('The cursor is not in a function');
      view.jumpTo(around.map(edgeOf).findLast((edge) => edge !== view.cursor) ?? view.cursor);
    },
  });
}

function toNeighbour(direction: 'Previous' | 'Next'): Command {
  return command({
    title: `Go to ${direction} Function`,
    summary: `Select the name of the ${direction.toLowerCase()} function or heading.`,
    menu: 'search.functions',
    repeats: true,
    opposite: `go-to-${direction === 'Next' ? 'previous' : 'next'}-function`,
    whyNot: needsScanner,
    async run(context) {
      const entries = await scanForSome(context);
      const { from } = context.view.selection.main;
      const entry =
        direction === 'Next'
          ? entries.find(({ nameOffset }) => nameOffset > from)
          : entries.findLast(({ nameOffset }) => nameOffset < from);
      if (!entry) throw new UserError(`There is no ${direction.toLowerCase()} function`);
      selectName(context.view, entry);
    },
  });
}

export const functionCommands: Command[] = [
  command({
    title: 'Go to Function',
    summary: "Choose among this document's functions, types and headings.",
    menu: 'search.functions',
    asks: true,
    parameters: { name: text({ label: 'Name', hidden: true }) },
    whyNot: needsScanner,
    async run(context, { name }) {
      const entries = await scanForSome(context);
      const namesakes = entries.filter((entry) => entry.name === name);
      const entry = name
        ? (namesakes.find(({ kind }) => kind !== 'prototype') ?? namesakes[0])
        : await pickFunction(context, entries);
      if (!entry) throw new UserError(`There is no function called "${name}"`);
      selectName(context.view, entry);
    },
  }),
  toNeighbour('Previous'),
  toNeighbour('Next'),
  toEdge('Start'),
  toEdge('End'),
  command({
    title: 'List Functions',
    summary: 'List the functions, types and headings, each with its line number.',
    menu: 'search.functions',
    parameters: LANGUAGE_PARAMETERS,
    batch: {
      examples: ['main.c', '--language perl < script'],
      async report(context, { language }) {
        const { editor, document } = context;
        adoptLanguage(document, language);
        for (const problem of moduleProblems()) editor.notify(problem, 'warning');
        const row = ({ name, nameOffset }: FunctionEntry): string =>
          `${lineNumberAt(document.text, nameOffset)}\t${name}\n`;
        return (await scan(context)).map(row).join('');
      },
    },
    async run(context, { language }) {
      const { editor, document } = context;
      adoptLanguage(document, language);
      const results = (await scanForSome(context)).map((entry) => ({
        source: document,
        span: nameSpan(document.text, entry),
      }));
      await showResults(editor, `Functions in ${document.name}`, results);
    },
  }),
];
