import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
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
    expect(pages[3]).toMatch(/^test +\d{4}-\d\d-\d\d \d\d:\d\d +Page 4\s+end\s*$/);
    expect(pages.join('').match(/строка \d+ λ/g)).toEqual(lines);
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

test('Print starts from the preferences, and warns of missing letters', async () => {
  const read = fakePrinter();
  const app = await startApp({ text: '|a 猫', settings: { printer: 'hall', printPaper: 'a5' } });
  await app.choose('Print');
  await app.press('enter');
  await app.see('Sent 1 page of test to hall');
  await app.see('The printing font lacks 猫');
  expect(read('jobs')).toBe('-d hall -t test -n 1 -o media=A5\n');
  expect(read('last.pdf')).toMatch(/^%PDF-[^]*%%EOF\n$/);
});

test("lp's complaint is passed on, and so is its absence", async () => {
  const { commands } = editorOn('|a');
  fakeProgram('lp', 'echo "lp: No default destination." >&2; exit 1');
  await expect(commands.run('print')).rejects.toThrow('No default destination');
  setVariable('PATH', scratchFolder());
  await expect(commands.run('print')).rejects.toThrow('lp is not installed');
});

test('a cancelled job writes nothing', async () => {
  const { editor, commands } = editorOn(`|${'some words\n'.repeat(200_000)}`);
  const path = join(scratchFolder(), 'out.pdf');
  editor.tasks.changed.on(() => editor.tasks.running.forEach((task) => task.done && task.cancel()));
  await expect(commands.run('save-as-pdf', { path })).rejects.toThrow('Cancelled');
  expect(existsSync(path)).toBe(false);
});

test('tw -p prints what it can, without a terminal', () => {
  const read = fakePrinter();
  writeFiles(configPath(), { 'settings.json': '{ "printPaper": "legal" }' });
  const cwd = scratchFolder({ 'a.txt': 'a' });
  const { status, stderr } = runProgram(['tw', '-p', 'gone.txt', 'a.txt'], { cwd });
  expect([status, stderr]).toEqual([2, `tw: ${cwd}/gone.txt: no such file\n`]);
  expect(read('jobs')).toBe('-t a.txt -n 1 -o media=Legal\n');
});

test('twtext print replaces neither its input nor the pages of another file', () => {
  const cwd = scratchFolder({ 'a.txt': 'a', 'b.txt': 'b', 'out/.keep': '' });
  const print = (...words) => runProgram(['twtext', 'print', '--output', ...words], { cwd });
  expect(print('a.txt', 'a.txt').stderr).toContain('would replace a.txt');
  expect(print('x.pdf', 'a.txt', 'b.txt').stderr).toContain('b.txt: not printed');
  expect(print('out', 'a.txt', 'b.txt').status).toBe(0);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['.keep', 'a.txt.pdf', 'b.txt.pdf']);
  expect(print('-', 'a.txt').stdout).toMatch(/^%PDF-/);
});
