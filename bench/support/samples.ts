import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lazy } from '../../src/runtime/loading.ts';

/** Holds the samples and the programs' homes, until the benchmark ends. */
export const scratch = lazy(() => {
  const folder = mkdtempSync(join(tmpdir(), 'tw-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
});

/** Numbers below a limit, the same on every run. */
export function seeded(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
}

const WORDS =
  'accepted closed denied fetched job mailbox node opened pool renewed slot token'.split(' ');

export function logLines(count: number): string[] {
  const below = seeded(7);
  return Array.from({ length: count }, () => {
    const words = Array.from({ length: 5 + below(6) }, () => WORDS[below(WORDS.length)]);
    return `03-${10 + below(20)} ${['info', 'warn', 'note'][below(3)]} id=${below(1e9)} ${words.join(' ')}\n`;
  });
}

export function withChanges(lines: readonly string[], percent: number): string[] {
  const below = seeded(11);
  return lines.map((line) => (below(100) < percent ? line.replace('id=', 'no=') : line));
}

/** What shows that an editor has drawn a sample's first and last lines. */
export const HEAD = 'QQZZ';
export const TAIL = 'XXJJ';

function* padded(block: string, megabytes: number): Generator<string> {
  yield `${HEAD} `;
  for (let size = 0; size < megabytes * 1e6; size += block.length) yield block;
  yield `${TAIL}\n`;
}

function file(name: string, parts: () => Iterable<string>): () => string {
  return lazy(() => {
    const path = join(scratch(), name);
    const descriptor = openSync(path, 'w');
    for (const part of parts()) writeSync(descriptor, part);
    closeSync(descriptor);
    return path;
  });
}

const cFunction = (_: unknown, n: number): string =>
  `int twice${n}(int x) {\n\treturn printf("%d", x) * 2;\n}\n\n`;

export const SAMPLES = {
  code: file('code.c', () => [`// ${HEAD}\n`, ...Array.from({ length: 500 }, cFunction)]),
  log100: file('100.log', () => padded(logLines(10_000).join(''), 100)),
  log1000: file('1000.log', () => padded(logLines(10_000).join(''), 1000)),
  oneLine: file('line.json', () => padded('{"a":[4,5],"b":"text"},'.repeat(1000), 10)),
  million: file('million.log', () => [logLines(1_000_000).join('')]),
  old: file('old.log', () => [logLines(100_000).join('')]),
  changed: file('changed.log', () => [withChanges(logLines(100_000), 5).join('')]),
};
