// Makes docs/screenshot.svg: runs the built editor in a pseudo-terminal, and draws what it shows.
import { spawn } from '@lydell/node-pty';
import xterm, { type IBufferCell } from '@xterm/headless';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../src/runtime/loading.ts';

const [COLUMNS, ROWS] = [126, 32];
const [CELL_WIDTH, CELL_HEIGHT] = [8.4, 17];
const [FOREGROUND, BACKGROUND] = ['#d8d8d8', '#161616'];

const WORDS = ['lines.ts:62', 'edit.ts', 'history.ts', 'text.ts', 'tree.ts'];
/** Find with grep on, a pattern, and a replacement. */
const KEYS = [
  '\x06',
  '\x1bg',
  String.raw`(\w+): Offset\b`,
  '\t',
  String.raw`\u\1: Position`,
  '\x07',
];

/** A colour of xterm's cube or grey ramp, which are all that the dark theme uses. */
function colour(index: number): string {
  const level = (step: number): number => step && 55 + 40 * step;
  const cube = [36, 6, 1].map((size) => level(Math.floor((index - 16) / size) % 6));
  return `rgb(${index >= 232 ? Array(3).fill(8 + 10 * (index - 232)) : cube})`;
}

function looksOf(cell: IBufferCell): string[] {
  const colours = [
    cell.isFgDefault() ? FOREGROUND : colour(cell.getFgColor()),
    cell.isBgDefault() ? BACKGROUND : colour(cell.getBgColor()),
  ];
  return [
    ...(cell.isInverse() ? colours.reverse() : colours),
    cell.isBold() ? ' font-weight="bold"' : '',
  ];
}

function drawRow(terminal: xterm.Terminal, y: number): string {
  const runs: { x: number; looks: string[]; text: string }[] = [];
  for (let x = 0; x < COLUMNS; x++) {
    const cell = terminal.buffer.active.getLine(y)!.getCell(x)!;
    const looks = looksOf(cell);
    if (runs.at(-1)?.looks.join() !== looks.join()) runs.push({ x, looks, text: '' });
    runs.at(-1)!.text += cell.getChars() || ' ';
  }
  const left = (x: number): string => (x * CELL_WIDTH).toFixed(1);
  const shapes = runs.flatMap(({ x, looks: [foreground, background, weight], text }) => [
    background === BACKGROUND
      ? ''
      : `<rect x="${left(x)}" y="${y * CELL_HEIGHT}" width="${left(text.length)}" height="${CELL_HEIGHT}" fill="${background}"/>`,
    // Word by word, so that the columns hold whichever font the reader has.
    ...Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => {
      const escaped = word.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);
      return `<text x="${left(x + index)}" y="${y * CELL_HEIGHT + 13}" fill="${foreground}"${weight}>${escaped}</text>`;
    }),
  ]);
  return shapes.join('');
}

const home = mkdtempSync(join(tmpdir(), 'tw-screenshot-'));
cpSync(packagePath('src/buffer'), home, { recursive: true });
const terminal = new xterm.Terminal({ cols: COLUMNS, rows: ROWS, allowProposedApi: true });
const env = { PATH: process.env.PATH!, HOME: home, TERM: 'xterm-256color', COLORFGBG: '15;0' };
const editor = spawn(packagePath('bin/tw.cjs'), WORDS, {
  cols: COLUMNS,
  rows: ROWS,
  cwd: home,
  env,
});
editor.onData((output) => terminal.write(output));
await sleep(2000);
editor.write(KEYS.join(''));
await sleep(3000);

const [width, height] = [COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT].map(Math.ceil);
const picture = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" shape-rendering="crispEdges" font-size="14" font-family="DejaVu Sans Mono, Menlo, monospace">`,
  `<rect width="${width}" height="${height}" fill="${BACKGROUND}"/>`,
  ...Array.from({ length: ROWS }, (_, y) => drawRow(terminal, y)),
  '</svg>\n',
];
writeFileSync(packagePath('docs/screenshot.svg'), picture.join('\n'));
editor.onExit(() => rmSync(home, { recursive: true, force: true }));
editor.kill('SIGKILL');
