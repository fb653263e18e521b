import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { configPath } from '../../src/runtime/folders.ts';
import { startApp } from '../support/app.ts';
import { editorOn } from '../support/commands.ts';
import { fakeProgram, setVariable } from '../support/locations.ts';
import { runProgram } from '../support/programs.ts';
import { scratchFolder, writeFiles } from '../support/scratch.ts';

const hasPoppler = !spawnSync('pdftotext', ['-v']).error;
const pagesOf = (path: string) =>
  execFileSync('pdftotext', ['-layout', path, '-']).toString().split('\f').slice(0, -1);

function fakePrinter() {
  const folder = fakeProgram('lp', 'cd "$(dirname "$0")"; echo "$@" >> jobs; cat > last.pdf');
  return (name: string) => readFileSync(join(folder, name), 'latin1');
}

async function pdfOf(marked: string, values = {}) {
  const path = join(scratchFolder(), 'out.pdf');
  await editorOn(marked).commands.run('save-as-pdf', { path, ...values });
  return path;
}

describe.skipIf(!hasPoppler)('the pages', () => {
  test('hold every line once, under a header', async () => {
    const lines = Array.from({ length: 150 }, (_, index) => `строка ${index} λ`);
    const pages = pagesOf(await pdfOf(`|${lines.join('\n')}\fend`));
    expect(pages).toHaveLength(4);
    expect(pages[3]).toMatch(/^test +\d{4}-\d\d-\d\d \d\d:\d\d +Page 4 of 4\s+end\s*$/);
    expect(pages.join('').match(/строка \d+ λ/g)).toEqual(lines);
  });

  test('keep accents that the font has no whole letter or no anchor for', async () => {
    const words = 'Tiếng я\u0323 за\u0301мок';
    expect(pagesOf(await pdfOf(`|${words}`, { headers: false }))[0].trim()).toBe(words);
  });

  test('can be of the selection alone', async () => {
    const values = { selectionOnly: true, lineNumbers: true, headers: false };
    const [page] = pagesOf(await pdfOf('one\n[two\n|three', values));
    expect(page.trim().split(/\s+/)).toEqual(['2', 'two']);
  });
});

test('the paper follows the locale unless it is chosen', async () => {
  const box = async (values) => readFileSync(await pdfOf('|', values), 'latin1');
  setVariable('LC_ALL', 'en_US.UTF-8');
  expect(await box({})).toContain('/MediaBox [0 0 612 792]');
  expect(await box({ paper: 'a4', landscape: true })).toContain('/MediaBox [0 0 841.89 595.28]');
});

test('Print starts from the preferences, and asks about missing letters', async () => {
  const read = fakePrinter();
  const app = await startApp({ text: '|a 猫', settings: { printer: 'hall', printPaper: 'a5' } });
  await app.choose('Print');
  await app.press('enter');
  await app.see('The printing font lacks 猫');
  await app.press('enter');
  await app.see('Sent 1 page of test to hall');
  expect(read('jobs')).toBe('-d hall -t test -n 1 -o media=A5\n');
  expect(read('last.pdf')).toMatch(/^%PDF-[^]*%%EOF\n$/);
});

test('nothing is sent if missing letters are not accepted', async () => {
  const read = fakePrinter();
  const app = await startApp({ text: '|猫' });
  await app.choose('Print One Copy');
  await app.see('Print Anyway');
  await app.press('escape');
  expect(() => read('jobs')).toThrow('ENOENT');
});

test('missing letters are only a warning for a PDF, and with nobody to ask', async () => {
  const read = fakePrinter();
  const app = await startApp({ files: { a: '猫' }, open: ['a'] });
  await app.run('save-as-pdf', { path: app.path('a.pdf') });
  await app.see('The printing font lacks 猫');
  const { status, stderr } = runProgram(['tw', '-p', 'a'], { cwd: app.folder });
  expect([status, stderr]).toEqual([0, expect.stringContaining('lacks 猫')]);
  expect(read('jobs')).toContain('-t a');
});

test('Save as PDF fits 80 by 24, above the key hints', async () => {
  const app = await startApp({ text: '|a' });
  await app.choose('Save as PDF');
  for (const part of ['File:', 'Show hidden files', 'Rubber stamp:', 'Return Save'])
    await app.see(part);
});

test("lp's complaint is passed on, and so is its absence", async () => {
  const { commands } = editorOn('|a');
  fakeProgram('lp', 'echo "lp: No default destination." >&2; exit 1');
  await expect(commands.run('print')).rejects.toThrow('No default destination');
  setVariable('PATH', scratchFolder());
  await expect(commands.run('print')).rejects.toThrow('lp is not installed');
});

test('Printing Options are for one document, and Page Setup is for all', async () => {
  const read = fakePrinter();
  const app = await startApp({ files: { 'a.txt': 'a', 'b.txt': 'b' }, open: ['a.txt', 'b.txt'] });
  await app.choose('Page Setup');
  await app.type('hall');
  await app.press('escape');
  await app.choose('Printing Options');
  await app.see('Printing Options for b.txt');
  await app.press('ctrl+a');
  await app.type('attic');
  await app.press('escape');
  await app.choose('Print One Copy');
  await app.see('Sent 1 page of b.txt to attic');
  app.editor.newDocument();
  await app.choose('Print All');
  expect(read('jobs').match(/^-d \w+ -t \S+/gm)).toEqual([
    '-d attic -t b.txt',
    '-d hall -t a.txt',
    '-d attic -t b.txt',
  ]);
  expect(JSON.parse(readFileSync(configPath('settings.json'), 'utf8')).printer).toBe('hall');
});

test('Print All says so when every document is empty', async () => {
  await expect(editorOn('|').commands.run('print-all')).rejects.toThrow('nothing to print');
});

test('several copies are collated', async () => {
  const read = fakePrinter();
  await editorOn('|a').commands.run('print', { copies: 3, paper: 'a4' });
  expect(read('jobs')).toBe('-t test -n 3 -o media=A4 -o collate=true\n');
});

describe('the number of pages', () => {
  const settings = { printPaper: 'a4' };

  test("in Get Info is that of the PDF, under the document's options", async () => {
    const text = `|${`${'word '.repeat(40)}\n`.repeat(100)}\fend`;
    const app = await startApp({ text, settings });
    await app.run('text-options', { printLandscape: true, printFontSize: 14 });
    await app.run('print-one-copy', { output: app.path('a.pdf') });
    const pages = readFileSync(app.path('a.pdf'), 'latin1').match(/\/Type \/Page\b/g).length;
    expect(pages).toBeGreaterThan(8);
    await app.run('get-info');
    await app.see(`${pages} pages of A4, landscape`);
  });

  test('of a long document is counted only on request', async () => {
    const app = await startApp({ text: `|${`${'x'.repeat(99)}\n`.repeat(67 * 50)}`, settings });
    await app.run('text-options', { printWrap: false });
    await app.run('get-info');
    await app.see('Paginate counts them');
    await app.press('escape');
    await app.choose('Paginate');
    await app.see('test takes 50 pages of A4');
  });
});

test('a cancelled job writes nothing', async () => {
  const { editor, commands } = editorOn(`|${'some words\n'.repeat(200_000)}`);
  const path = join(scratchFolder(), 'out.pdf');
  editor.tasks.changed.on(() => editor.tasks.running.forEach((task) => task.done && task.cancel()));
  await expect(commands.run('save-as-pdf', { path })).rejects.toThrow('Cancelled');
  expect(existsSync(path)).toBe(false);
});

test('Quit waits for every document to be printed', async () => {
  const wait = 'until [ -e go ]; do sleep 0.05; done';
  const folder = fakeProgram('lp', `cd "$(dirname "$0")"; ${wait}; echo "$2" >> jobs`);
  const app = await startApp({ files: { a: 'a', b: 'b' }, open: ['a', 'b'] });
  app.waitsForTasks = false;
  await app.choose('Print All');
  app.send('\x11');
  await app.see('Waiting for writing to finish');
  expect(app.exitStatus).toBeUndefined();
  writeFiles(folder, { go: '' });
  await vi.waitFor(() => expect(app.exitStatus).toBe(0), { timeout: 15_000 });
  expect(readFileSync(join(folder, 'jobs'), 'utf8')).toBe('a\nb\n');
});

test('tw -p prints what it can, without a terminal', () => {
  const read = fakePrinter();
  writeFiles(configPath(), { 'settings.json': '{ "printPaper": "legal" }' });
  const cwd = scratchFolder({ 'a.txt': 'a' });
  const { status, stderr } = runProgram(['tw', '-p', 'gone.txt', 'a.txt'], { cwd });
  expect([status, stderr]).toEqual([2, `tw: ${cwd}/gone.txt: no such file\n`]);
  expect(read('jobs')).toBe('-t a.txt -n 1 -o media=Legal\n');
});

test("tw -p goes by a file's own options, and by the languages of plug-ins", async () => {
  const read = fakePrinter();
  const app = await startApp({ files: { 'a.txt': 'a', 'b.recipe': 'b' }, open: ['a.txt'] });
  await app.run('text-options', { printPaper: 'a3' });
  await app.run('close');
  writeFiles(configPath(), {
    'settings.json': '{ "printPaper": "a4", "languages": { "Recipe": { "printPaper": "a5" } } }',
    'plugins/p.mjs': `export default (tw) => tw.addLanguage({ name: 'Recipe', suffixes: ['.recipe'] });`,
  });
  runProgram(['tw', '-p', 'a.txt', 'b.recipe'], { cwd: app.folder });
  runProgram(['tw', '-p', '--safe', 'b.recipe'], { cwd: app.folder });
  expect(read('jobs').match(/A\d/g)).toEqual(['A3', 'A5', 'A4']);
});

test('twtext print starts from the defaults, and print-one-copy from the preferences', () => {
  const read = fakePrinter();
  writeFiles(configPath(), { 'settings.json': '{ "printPaper": "legal", "printer": "hall" }' });
  const cwd = scratchFolder({ 'a.txt': 'a' });
  for (const id of ['print', 'print-one-copy']) runProgram(['twtext', id, 'a.txt'], { cwd });
  expect(read('jobs')).toBe('-t a.txt -n 1 -o media=A4\n-d hall -t a.txt -n 1 -o media=Legal\n');
});

test('what is not text is not sent to the printer unseen', () => {
  fakePrinter();
  const cwd = scratchFolder({ 'a.png': Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex') });
  const { status, stderr } = runProgram(['tw', '-p', 'a.png'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('a.png is not text')]);
});

test('twtext print replaces neither its input nor the pages of another file', () => {
  const cwd = scratchFolder({ 'a.txt': 'a', 'b.txt': 'b', 'out/.keep': '' });
  const print = (...words) => runProgram(['twtext', 'print', '--output', ...words], { cwd });
  expect(print('a.txt', 'a.txt').stderr).toContain('would replace a.txt');
  expect(print('a.txt', 'b.txt').stderr).toContain('would replace a.txt, which is no PDF');
  expect(readFileSync(join(cwd, 'a.txt'), 'utf8')).toBe('a');
  expect(print('gone/', 'a.txt').stderr).toContain('its folder does not exist');
  expect(print('x.pdf', '--copies', '2', 'a.txt').stderr).toContain('--copies would do nothing');
  expect(print('x.pdf', 'b.txt').status).toBe(0);
  expect(print('x.pdf', 'a.txt', 'b.txt').stderr).toContain('b.txt: not printed');
  expect(print('out', 'a.txt', 'b.txt').status).toBe(0);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['.keep', 'a.txt.pdf', 'b.txt.pdf']);
  expect(print('-', 'a.txt').stdout).toMatch(/^%PDF-/);
});
