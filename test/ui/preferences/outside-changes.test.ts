import { mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Settings } from '../../../src/editor/settings/settings.ts';
import { configPath, statePath } from '../../../src/runtime/folders.ts';
import { startApp } from '../../support/app.ts';
import { scratchFolder, writeFiles } from '../../support/scratch.ts';

const stored = () => JSON.parse(readFileSync(configPath('settings.json'), 'utf8'));
const write = (name: string, value: object) =>
  writeFiles(configPath(), { [name]: JSON.stringify(value, null, 2) });
const soon = (check: () => void) => vi.waitFor(check, { timeout: 15_000 });

test('settings that another program writes apply unasked, again and again', async () => {
  const app = await startApp({ text: '|a\tb', settings: {} });
  write('settings.json', { showInvisibles: true, mystery: 1 });
  await app.see('a→');
  await app.see('line 3: "mystery" is not a setting');
  write('settings.json', { showInvisibles: true, showSpaces: true, tabWidth: 2, mystery: 1 });
  await app.see('a→b');
  expect(app.shell.messages.log).toHaveLength(1);
});

test('keys in a folder that is made later apply when the focus comes back', async () => {
  const app = await startApp({ text: '|ab' });
  write('keys.json', { f5: 'select-all', f6: 'nonesuch' });
  await app.type('\x1b[I');
  await app.see('keys.json, line 3: There is no command "nonesuch"');
  expect((await app.press('f5')).marked).toBe('[ab|');
});

test('a linked file is followed where it really is', async () => {
  const real = join(scratchFolder({ real: '{}' }), 'real');
  mkdirSync(configPath(), { recursive: true });
  symlinkSync(real, configPath('settings.json'));
  const { editor } = await startApp();
  for (const tabWidth of [3, 5]) {
    writeFileSync(real, JSON.stringify({ tabWidth }));
    await soon(() => expect(editor.settings.get('tabWidth')).toBe(tabWidth));
  }
});

test('the open screen shows the change, and does not write the old value back', async () => {
  const app = await startApp({ settings: { tabWidth: 3 } });
  await app.choose('Preferences');
  await app.type('tab width\r');
  write('settings.json', { tabWidth: 17 });
  await app.see('17');
  await app.press('escape');
  expect(stored()).toEqual({ tabWidth: 17 });
});

test('a value that could not be stored lasts until the file changes', async () => {
  writeFiles(configPath(), { 'settings.json': '{ "a" }' });
  const settings = new Settings();
  settings.load();
  await expect(settings.store('tabWidth', 2)).rejects.toThrow('left as it is');
  expect([settings.refresh(), settings.get('tabWidth')]).toEqual([[], 2]);
  write('settings.json', {});
  expect([settings.refresh(), settings.get('tabWidth')]).toEqual([[], 4]);
});

test('two programs that store at the same moment keep all that both stored', async () => {
  // A second copy of the modules shares no queue of writes with the first.
  const writers = [];
  for (let copy = 0; copy < 2; copy++) {
    vi.resetModules();
    const own = await import('../../../src/editor/settings/config-writing.ts');
    writers.push(own.editConfigFile);
  }
  const names = Array.from({ length: 12 }, (_, index) => `.s${index}`);
  await Promise.all(
    names.map((name, index) =>
      writers[index % 2]('settings.json', () => [[name, 'C']], ['suffixMappings']),
    ),
  );
  expect(Object.keys(stored().suffixMappings).sort()).toEqual(names.sort());
});

test('a lock that a dead process left is no obstacle', async () => {
  mkdirSync(statePath('settings.json.lock'), { recursive: true });
  utimesSync(statePath('settings.json.lock'), 1, 1);
  await new Settings().store('tabWidth', 2);
  expect(stored().tabWidth).toBe(2);
});
