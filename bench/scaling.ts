// Ten times the input should cost about ten times the time. Arguments choose rows by id.
import { Text } from '../src/buffer/text.ts';
import { BUILT_IN_COMMANDS } from '../src/commands/built-in.ts';
import { Registry } from '../src/commands/registry.ts';
import { compareTexts } from '../src/diff/compare.ts';
import { Editor } from '../src/editor/editor.ts';
import { Selection } from '../src/editor/selection.ts';
import { compile } from '../src/grep/pattern.ts';
import { countMatches } from '../src/grep/search.ts';
import { UNWATCHED } from '../src/runtime/job.ts';
import { milliseconds, table } from './support/figures.ts';
import { logLines, withChanges } from './support/samples.ts';

const SMALL = 20_000;
const QUERY = { find: 'id=(\\d+)', grep: true, caseSensitive: true, entireWord: false };

/** Values for the commands that would have nothing to do with their initial ones. */
const VALUES: Record<string, Record<string, unknown>> = {
  'replace-all': { ...QUERY, replace: '[\\1]' },
  'prefix-suffix-lines': { prefix: '<', suffix: '>' },
  'process-lines-containing': { find: 'warn', delete: true },
  'un-comment': { language: 'python' },
  'hard-wrap': { width: 40 },
  'add-line-breaks': { width: 40 },
  'rewrap-quoted-text': { width: 40 },
};

/** Lines with something in them for every command: numbers, quotes, tabs, accents, paragraphs. */
function sample(count: number): string[] {
  const dressings = [
    (line: string) => `> ${line}`,
    (line: string) => `12\t"${line}`,
    (line: string) => `        “é” ${line}\n`,
  ];
  return logLines(count).map((line, index) => dressings[index % 5]?.(line) ?? line);
}

/** Sets work up on some lines, and returns the part of it to time. */
type Work = (lines: string[]) => Promise<() => Promise<unknown>>;

function commandWork(id: string, before?: string): Work {
  return async (lines) => {
    const editor = new Editor();
    const { text } = editor.newDocument('sample', Text.of(lines.join('')));
    const commands = new Registry(editor).add(BUILT_IN_COMMANDS);
    editor.view.select(Selection.single(0, text.length));
    if (before) await commands.run(before, VALUES[before]);
    return () => commands.run(id, VALUES[id]);
  };
}

const textCommands = BUILT_IN_COMMANDS.filter(
  ({ menu, batch }) => menu.startsWith('text.') && batch,
);

const WORK: Record<string, Work> = {
  ...Object.fromEntries(textCommands.map(({ id }) => [id, commandWork(id)])),
  'replace-all': commandWork('replace-all'),
  undo: commandWork('undo', 'replace-all'),
  async search(lines) {
    const text = Text.of(lines.join(''));
    return () => countMatches(text, compile(QUERY), UNWATCHED);
  },
  async compare(lines) {
    const texts = { old: Text.of(lines.join('')), new: Text.of(withChanges(lines, 5).join('')) };
    return () => compareTexts(texts, {}, UNWATCHED);
  },
};

async function best(work: Work, lines: string[]): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < 3; round++) {
    const timed = await work(lines);
    globalThis.gc?.();
    times.push(await milliseconds(timed));
  }
  return Math.min(...times);
}

const wanted = process.argv.slice(2);
const [small, large] = [sample(SMALL), sample(10 * SMALL)];
const print = table('Work', '20,000 lines (ms)', '200,000 lines (ms)', 'Ratio');
for (const [id, work] of Object.entries(WORK)) {
  if (wanted.length > 0 && !wanted.includes(id)) continue;
  const [once, tenfold] = [await best(work, small), await best(work, large)];
  print(id, once, tenfold, (tenfold / once).toFixed(1));
}
