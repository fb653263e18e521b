import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configPath } from '../../src/runtime/folders.ts';
import { extensionsOf } from '../../src/scripting/extensions.ts';
import { startApp } from '../support/app.ts';
import { scratchFolder, writeFiles } from '../support/scratch.ts';

const namesIn = (app) => app.editor.documents.map(({ name }) => name);

function link(name: string, target: string) {
  mkdirSync(configPath('startup'), { recursive: true });
  symlinkSync(target, configPath('startup', name));
}

async function startUp(app, isBare: boolean) {
  await extensionsOf(app.editor).runItems('startup', { isBare });
  await app.settle();
}

test.each([
  ['run', 'a.sh', '', 0o644],
  ['run', 'group/a.command', '', 0o644],
  ['run', 'a', '', 0o644],
  ['run', 'a.txt', '#!/bin/sh\n', 0o644],
  ['run', 'a.unheard-of', '', 0o755],
  ['opened', 'a.unheard-of', '', 0o644],
  ['opened', 'a.txt', '', 0o755],
  ['opened', 'group/a.md', '', 0o644],
  ['passed over', 'package.json', '', 0o644],
  ['passed over', '_a.txt', '', 0o644],
])('%s: %s %j', async (outcome, name, start, mode) => {
  const app = await startApp();
  writeFiles(configPath('startup'), { [name]: `${start}touch '${app.path('ran')}'\n` });
  chmodSync(configPath('startup', name), mode);
  await startUp(app, true);
  expect(existsSync(app.path('ran'))).toBe(outcome === 'run');
  expect(app.text.includes('touch')).toBe(outcome === 'opened');
});

test('a link opens its document or its folder, in which nothing is run', async () => {
  const app = await startApp();
  const touch = `touch '${app.path('ran')}'\n`;
  const elsewhere = scratchFolder({ TODO: touch, 'project/build.sh': touch });
  link('1) TODO', `${elsewhere}/TODO`);
  link('2) project', `${elsewhere}/project`);
  await startUp(app, true);
  expect(app.editor.documents[0].location.id).toBe(`${elsewhere}/TODO`);
  await app.see('build.sh');
  expect(existsSync(app.path('ran'))).toBe(false);
});

test('a link to stationery starts a new document, even if it is a script', async () => {
  const app = await startApp({ config: { 'stationery/new.sh': '#!/bin/sh\n' } });
  link('new.sh', configPath('stationery/new.sh'));
  await startUp(app, true);
  expect([namesIn(app), app.text]).toEqual([['untitled'], '#!/bin/sh\n']);
});

test('the file that tw was started on stays in front', async () => {
  const config = { 'startup/notes.txt': 'notes', 'stationery/memo': 'memo' };
  const app = await startApp({ config, files: { 'a.txt': 'a' }, open: ['a.txt'] });
  link('memo', configPath('stationery/memo'));
  link('project', scratchFolder({ 'listed.txt': '' }));
  await startUp(app, false);
  expect([namesIn(app), app.text]).toEqual([['a.txt', 'notes.txt'], 'a']);
  expect(app.screen.text).not.toContain('listed.txt');
});

test('a broken link is named, and the other items are still opened', async () => {
  const app = await startApp({ config: { 'startup/notes.txt': 'notes' }, width: 200 });
  link('gone.txt', app.path('moved.txt'));
  await startUp(app, true);
  await app.see('gone.txt is a link to something that is not there');
  expect(app.text).toBe('notes');
});
