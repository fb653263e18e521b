import { readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { expect, test } from 'vitest';
import { StateFile } from '../../src/io/state-file.ts';
import { statePath } from '../../src/runtime/folders.ts';
import { runBundled } from '../support/locations.ts';
import { writeFiles } from '../support/scratch.ts';

const counter = () =>
  new StateFile('count.json', { version: 2, parse: (stored) => Number(stored ?? 0) });
const increase = (count: number) => count + 1;

test('a value is stored privately, with nothing left beside it', () => {
  expect([counter().update(increase), counter().read()]).toEqual([true, 1]);
  expect([statePath(), counter().path].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
  expect(readdirSync(statePath())).toEqual(['count.json']);
});

test('processes that update at once lose nothing', async () => {
  const script = `import { StateFile } from './src/io/state-file.ts';
    const file = new StateFile('count.json', { version: 2, parse: (stored) => stored ?? 0 });
    for (let turn = 0; turn < 200; turn++) file.update((count) => count + 1);`;
  await Promise.all([script, script, script].map(runBundled));
  expect(counter().read()).toBe(600);
});

test.each(['', '{"version":', 'null', '[1]'])('the damaged file %j is set aside', (damage) => {
  writeFiles(statePath(), { 'count.json': damage });
  expect([counter().read(), counter().update(increase), counter().read()]).toEqual([0, true, 1]);
  expect(readFileSync(statePath('count.json.damaged'), 'utf8')).toBe(damage);
});

test('a newer file is never overwritten', () => {
  const newer = '{"version":3,"data":7}';
  writeFiles(statePath(), { 'count.json': newer });
  const file = counter();
  expect([file.update(increase), file.read(), readFileSync(file.path, 'utf8')]).toEqual([
    false,
    1,
    newer,
  ]);
});

test('with an unusable home, values last for the process', () => {
  writeFiles(homedir(), { '.local': 'not a folder' });
  const file = counter();
  expect([file.update(increase), file.update(increase), file.read()]).toEqual([false, false, 2]);
});

test('the lock of a process that died is taken over', () => {
  writeFiles(statePath(), { 'count.json.lock/token': '' });
  utimesSync(statePath('count.json.lock/token'), 0, 0);
  expect(counter().update(increase)).toBe(true);
});
