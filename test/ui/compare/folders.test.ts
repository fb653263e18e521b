import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startApp } from '../../support/app.ts';

const FILES = {
  'a/changed': 'before\n',
  'b/changed': 'after\n',
  'a/equal': 'é\n',
  'b/equal': Buffer.from('\ufeffé\n', 'utf16le'),
  'a/here/moved': 'm\n',
  'b/there/moved': 'm\n',
  'b/(attic)/junk': 'j\n',
  'b/picture': Buffer.from([0, 0, 0, 0, 0x89, 1, 2, 0, 0xff]),
};

async function comparing(values = {}) {
  const app = await startApp({ files: FILES, height: 40 });
  await app.run('find-differences', { old: app.path('a'), new: app.path('b'), ...values });
  return app;
}

test('files are listed by verdict, above the first pair', async () => {
  const app = await comparing();
  expect(app.screen.text).toMatch(
    /Different[^]*changed[^]*Only in Old[^]*here\/moved[^]*Only in New/,
  );
  expect(app.screen.text).toMatch(/before.*after/);
  expect(app.screen.text).not.toContain('equal');
  await app.press('i');
  await app.see('= equal');
});

test('the options flatten, and leave out shielded folders and binary files', async () => {
  const app = await comparing({
    flattenFolders: true,
    skipShieldedFolders: true,
    textFilesOnly: true,
    showIdenticalFiles: true,
  });
  await app.see('here/moved → there/moved');
  await app.see('1 file differs, 2 identical');
});

test('Return goes to the text, where differences can be applied and saved', async () => {
  const app = await comparing();
  await app.press('enter alt+shift+o ctrl+s');
  await expect.poll(() => app.read('a/changed'), { timeout: 15_000 }).toBe('after\n');
  await app.press('escape r');
  await app.see('2 identical');
});

test('saving moves a pair to its new group, and leaves it in the panes', async () => {
  const app = await comparing();
  await app.press('enter alt+shift+o ctrl+s');
  await app.see('4 files differ, 2 identical');
  await app.press('ctrl+z ctrl+s');
  await app.see('5 files differ, 1 identical');
  expect(app.screen.text).toMatch(/≠ changed[^]*before.*after/);
});

test('a filter can be chosen before the folders are compared', async () => {
  const app = await comparing({ askForFilter: true });
  for (const answer of ['New', 'Add', 'Name', '', 'picture', 'Use']) await app.type(`${answer}\r`);
  await app.see('1 file differs, 0 identical');
});

test('a file whose name is not UTF-8 is listed as not compared', async () => {
  const app = await startApp({ files: FILES, height: 40 });
  writeFileSync(Buffer.from(app.path('a/caf\xe9'), 'latin1'), '');
  await app.run('find-differences', { old: app.path('a'), new: app.path('b') });
  await app.see('Not compared  1');
  await app.see('until it is renamed');
});

test('a file is copied across with its folder, and replacing one is asked about', async () => {
  const app = await comparing();
  await app.press('n');
  await app.see('Replace File');
  await app.press('escape down down n');
  expect(app.read('b/changed')).toBe('after\n');
  expect(app.read('b/here/moved')).toBe('m\n');
});

test('closing the list leaves no previewed documents or panes behind', async () => {
  const app = await comparing();
  await app.press('down down');
  await app.see('(no file)');
  await app.press('escape');
  expect(app.editor.panes.all).toHaveLength(1);
  expect(app.editor.documents).toHaveLength(1);
});

test('a file filter narrows the list', async () => {
  const criteria = [{ attribute: 'name', relation: 'starts-with', value: 'pic' }];
  const app = await comparing({ filter: { name: 'Pictures', match: 'every', criteria } });
  await app.see('1 file differs, 0 identical');
  await app.press('f');
  await app.type('None\r');
  await app.see('5 files differ, 1 identical');
});
