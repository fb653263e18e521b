import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { startApp } from '../../support/app.ts';

const isUnderlined = (app, text: string) => app.screen.styleAt(app.screen.find(text)).isUnderlined;
const seeUnderlined = (app, text: string) =>
  vi.waitFor(() => expect(isUnderlined(app, text)).toBe(true), { timeout: 15_000 });

test('misspelled words are underlined, but not while they are being typed', async () => {
  const app = await startApp({ text: 'one wrod |', settings: { checkSpelling: true } });
  await seeUnderlined(app, 'wrod');
  expect(isUnderlined(app, 'one')).toBe(false);
  await app.type('wrod');
  expect(
    app.screen.styleAt({ ...app.screen.cursor, x: app.screen.cursor.x - 1 }).isUnderlined,
  ).toBe(false);
  await app.type(' anothr ');
  await seeUnderlined(app, 'anothr');
});

test.each([
  ['a.c', 'int wrng; // speling\nputs("mistaek\\nfine");', 'speling mistaek'],
  [
    'a.html',
    '<p class="wrng">speling</p>\n<script>\nwrng; // mistaek\n</script>',
    'speling mistaek',
  ],
  ['a.md', '# speling\n```js\nwrng;\n```\n`wrng` *mistaek*', 'speling mistaek'],
])('in %s, Find Next goes round the words that are not code', async (name, content, words) => {
  const app = await startApp({ files: { [name]: content }, open: [name] });
  for (const word of `${words} ${words}`.split(' ')) {
    await app.run('find-next-misspelled-word');
    expect(app.marked).toContain(`[${word}|`);
  }
});

test('Find All lists them', async () => {
  const app = await startApp({ text: '|wrod\nfine\nanothr' });
  await app.run('find-all-misspelled-words');
  await app.see('Misspelled words in test');
  await app.run('next-result');
  expect(app.marked).toContain('[anothr|');
});

test('the panel changes, ignores and learns', async () => {
  const app = await startApp({
    text: '|teh zorp blick recieve zorp wrng recieve Blick',
    width: 50,
  });
  await app.run('spelling-panel');
  await app.press('enter alt+i');
  await app.click('Learn  ');
  await app.press('alt+a');
  await app.type('right\r');
  expect(app.text).toBe('the zorp blick receive zorp right receive Blick');
  await app.see('No more misspelled words');
  expect(readFileSync(configPath('dictionary.txt'), 'utf8')).toMatch(/^#.*version 1.*\nblick\n$/);
});

test("the user's dictionary may be saved in any form, and words can be unlearned", async () => {
  const config = { 'dictionary.txt': Buffer.from('\ufeffzorp\r\nblick\r\n', 'utf16le') };
  const app = await startApp({ text: '|zorp blick', config });
  await app.run('find-next-misspelled-word');
  await app.see('No misspelled words');
  await app.run('unlearn-spelling', { word: 'blick' });
  await app.run('find-next-misspelled-word');
  expect(app.marked).toBe('zorp [blick|');
});

test('a Hunspell dictionary is read in its own encoding, and a missing one is named', async () => {
  const config = {
    'dictionaries/xx_XX.aff': 'SET ISO8859-1\nSFX S Y 1\nSFX S 0 s .\n',
    'dictionaries/xx_XX.dic': Buffer.from('1\nété/S\n', 'latin1'),
  };
  const app = await startApp({ text: '|étés summer', config });
  await app.choose('Choose Dictionary');
  await app.type('xx\r');
  await app.run('find-next-misspelled-word');
  expect(app.marked).toBe('étés [summer|');
  await app.run('choose-dictionary', { name: 'yy' });
  await app.see('There is no dictionary "yy"');
});
