import { expect, test } from 'vitest';
import { startApp } from '../../support/app.ts';
import { inTerminal } from '../../support/programs.ts';

const files = {
  '.secret': 'hush',
  'a.txt': Buffer.from('c4e0', 'hex'),
  'deep/down/report-2024.md': 'one\ntwo\n',
  'deep/rope.md': 'rope',
};

test('the Open dialog lists hidden files when asked', async () => {
  const app = await startApp({ files, open: ['a.txt'] });
  await app.press('ctrl+o');
  await app.see('deep/');
  expect(() => app.screen.find('.secret')).toThrow();
  await app.click('Show hidden files');
  await app.press('down enter');
  expect(app.text).toBe('hush');
});

test('Read As overrides detection, even for a file that is open', async () => {
  const app = await startApp({ files, open: ['a.txt'] });
  await app.run('open', { path: app.path('a.txt'), encoding: 'windows-1251' });
  expect(app.text).toBe('Да');
});

test.each([
  ['rprt:2', 'one\n|two\n'],
  ['*-####.md', '|one\ntwo\n'],
  ['rope.md', '|rope'],
  ['./deep/ro', '|rope'],
])('Open File by Name takes %j, typed ahead of the search', async (typed, shown) => {
  const app = await startApp({ files, open: ['a.txt'], settings: { searchPaths: [] } });
  await app.type(`\x1bp${typed}\r`);
  expect(app.marked).toBe(shown);
});

test('Get Info counts the document and the selection, and Copy Path copies', async () => {
  const app = await startApp({ files, open: ['deep/down/report-2024.md'] });
  await app.press('shift+right');
  await app.choose('Get Info');
  await app.see('2 lines, 2 words, 8 characters');
  await app.see('1 line, 1 word, 1 character');
  await app.press('escape');
  await app.run('copy-path');
  await app.run('new-with-clipboard');
  expect(app.text).toBe(app.path('deep/down/report-2024.md'));
});

test('the ASCII table finds a character by name and inserts its escape', async () => {
  const app = await startApp({ text: '|' });
  await app.choose('ASCII Table');
  await app.type('tilde\re');
  expect(app.text).toBe('\\x7E');
});

test('the inspector names each code point of a character', async () => {
  const app = await startApp({ text: '|e\u0301' });
  await app.choose('Inspect Character');
  await app.see('COMBINING ACUTE ACCENT');
  await app.see('65 CC 81');
});

test('+LINE takes effect while the pipe is still open', async () => {
  const terminal = inTerminal('tw +150 < <(seq 1001 1200; sleep 20)');
  expect(await terminal.see('1150')).toBeTruthy();
});
