// tw beside the installed editors and tools. Arguments choose rows by a word of their titles.
import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../src/runtime/loading.ts';
import {
  DrivenEditor,
  EDITORS,
  type EditorName,
  firstScreen,
  keyDelay,
} from './support/driven-editor.ts';
import { median, milliseconds, rounded, table } from './support/figures.ts';
import { HEAD, SAMPLES, TAIL, logLines, scratch } from './support/samples.ts';

const ROUNDS = 3;
const SLOW_MILLISECONDS = 6000;

type Contestants = Record<string, () => Promise<number>>;

function editors(
  sample: () => string,
  measure: (editor: DrivenEditor) => Promise<number>,
): Contestants {
  const names = Object.keys(EDITORS) as EditorName[];
  return Object.fromEntries(
    names.map((name) => [name, () => new DrivenEditor(name, sample()).use(measure)]),
  );
}

function tools(samples: (() => string)[], commands: Record<string, string[]>): Contestants {
  const time = async ([program, ...words]: string[]): Promise<number> => {
    const paths = samples.map((sample) => sample());
    const env = { PATH: process.env.PATH, HOME: scratch(), LANG: 'C.UTF-8' };
    let worked = false;
    const taken = await milliseconds(() => {
      const { status, stdout } = spawnSync(program!, [...words, ...paths], {
        env,
        maxBuffer: 1 << 30,
      });
      worked = (status === 0 || status === 1) && stdout.length > 0;
    });
    return worked ? taken : Infinity;
  };
  return Object.fromEntries(
    Object.entries(commands).map(([name, words]) => [name, () => time(words)]),
  );
}

const ours = (name: string): string => packagePath(`bin/${name}.cjs`);

async function lastLine(editor: DrivenEditor): Promise<number> {
  await editor.sees(HEAD);
  editor.press(EDITORS[editor.name].toEnd);
  return (await editor.sees(TAIL)) - editor.started;
}

async function peakMegabytes(editor: DrivenEditor): Promise<number> {
  if ((await lastLine(editor)) === Infinity) return Infinity;
  await sleep(3000);
  return editor.status('VmHWM') / 1024;
}

async function paste(editor: DrivenEditor): Promise<number> {
  await editor.readyToType();
  const text = logLines(14_000).join('').replaceAll('\n', '\r');
  const pressed = editor.press(`\x1b[200~${text}${TAIL}\x1b[201~`);
  return (await editor.sees(TAIL, 15_000)) - pressed;
}

const STRUCTURES = String.raw`struct \w+_ops\b`;

/** The title, who takes part, and the peer to compare with if not the best. */
const ROWS: [string, Contestants, string?][] = [
  [
    'First screen, 2,000-line C file (ms)',
    { ...editors(SAMPLES.code, firstScreen), ...tools([], { node: ['node', '-p', '0'] }) },
    'node',
  ],
  ['First screen, 100 MB (ms)', editors(SAMPLES.log100, firstScreen)],
  ['Launch to the last line of 1 GB (ms)', editors(SAMPLES.log1000, lastLine)],
  ['Peak memory, 1 GB (MB)', editors(SAMPLES.log1000, peakMegabytes)],
  ['Key to screen, coloured C (ms)', editors(SAMPLES.code, keyDelay), 'micro'],
  ['Key to screen, one 10 MB line (ms)', editors(SAMPLES.oneLine, keyDelay)],
  ['Paste 1 MB (ms)', editors(SAMPLES.code, paste)],
  [
    'Grep replace, 100 MB (ms)',
    tools([SAMPLES.log100], {
      tw: [
        ours('twtext'),
        'replace-all',
        '--grep',
        '--case-sensitive',
        '--find=id=(\\d+)',
        '--replace=[\\1]',
      ],
      perl: ['perl', '-pe', 's/id=(\\d+)/[$1]/g'],
      sed: ['sed', '-E', 's/id=([0-9]+)/[\\1]/g'],
    }),
  ],
  [
    'Sort a million lines (ms)',
    tools([SAMPLES.million], { tw: [ours('twtext'), 'sort-lines'], sort: ['sort', '-f'] }),
  ],
  [
    'Search /usr/include (ms)',
    tools([() => '/usr/include'], {
      tw: [ours('twfind'), '--grep', '--case-sensitive', STRUCTURES],
      grep: ['grep', '-rnE', STRUCTURES],
      rg: ['rg', '-n', STRUCTURES],
    }),
    'grep',
  ],
  [
    'Compare 100,000 lines (ms)',
    tools([SAMPLES.old, SAMPLES.changed], {
      tw: [ours('twdiff'), '--unified'],
      diff: ['diff', '-u'],
    }),
  ],
];

const isInstalled = (name: string): boolean =>
  name === 'tw' || spawnSync('which', [name]).status === 0;

const wanted = process.argv.slice(2).map((word) => word.toLowerCase());
const print = table('Work', 'tw', 'Peers', 'Ratio');
for (const [title, contestants, chosen] of ROWS) {
  if (wanted.length > 0 && !wanted.some((word) => title.toLowerCase().includes(word))) continue;
  const taken = new Map(
    Object.keys(contestants)
      .filter(isInstalled)
      .map((name) => [name, [] as number[]]),
  );
  // Taking turns spreads the machine's moods evenly. A very slow one is not asked again.
  const slow = new Set<string>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, figures] of taken) {
      if (slow.has(name)) continue;
      const spent = await milliseconds(async () => figures.push(await contestants[name]!()));
      if (spent > SLOW_MILLISECONDS && name !== 'tw') slow.add(name);
    }
  }
  const [own, ...peers] = [...taken].map(([name, figures]) => ({ name, figure: median(figures) }));
  peers.sort((a, b) => a.figure - b.figure || 0);
  const rival = peers.find(({ name }) => name === chosen) ?? peers[0];
  const listed = peers.map(({ name, figure }) => `${name} ${rounded(figure)}`).join(', ');
  print(
    title,
    own!.figure,
    listed,
    rival ? `${rounded(own!.figure / rival.figure)} × ${rival.name}` : 'no peer',
  );
}
