import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { command } from '../../../src/commands/command.ts';
import { text } from '../../../src/editor/parameters.ts';
import { configPath } from '../../../src/runtime/folders.ts';
import { literal } from '../../../src/scripting/recording/steps.ts';
import { type App, startApp } from '../../support/app.ts';
import { runProgram } from '../../support/programs.ts';
import { script } from '../support.ts';

const path = () => configPath('scripts/Recording.mjs');

/** The statements that are recorded, having checked that they do the same to the same text. */
async function record(before: string, act: (app: App) => Promise<unknown>, options = {}) {
  const [app, other] = [
    await startApp({ text: before, ...options }),
    await startApp({ text: before }),
  ];
  await app.choose('Start Recording');
  await act(app);
  await app.choose('Stop Recording');
  await app.press('enter');
  await other.run('script', { path: path() });
  expect(other.marked).toBe(app.marked);
  const lines = readFileSync(path(), 'utf8').split('\n');
  return lines.slice(1, -2).map((line) => line.trim());
}

test('a recorded edit does to a second file what doing it by hand does', async () => {
  const second = 'zulu\r\nkey: é\r\nalpha\r\n';
  const files = { first: 'pear\napple\nkey: 1\n', second, byHand: second };
  const app = await startApp({ files, open: ['first'] });
  async function edit() {
    await app.press('ctrl+f');
    await app.type('key\r');
    await app.press('escape');
    await app.type("it's");
    await app.press('end enter x');
    await app.choose('Sort Lines');
    await app.press('enter');
  }
  await app.choose('Start Recording');
  await app.see('● Recording');
  await edit();
  await app.choose('Stop Recording');
  await app.press('enter');

  await app.run('open', { path: app.path('byHand') });
  await edit();
  const expected = app.text;
  expect(expected).toBe("alpha\r\nit's: é\r\nx\r\nzulu\r\n");
  expect(runProgram(['twtext', 'script', path(), app.path('second')]).stdout).toBe(expected);
  await app.run('open', { path: app.path('second') });
  await app.run('script:recording');
  expect(app.text).toBe(expected);
  await app.press('ctrl+z');
  expect(app.text).toBe(second);
});

test('typing and repeated keys are joined, and the palette is left out', async () => {
  const statements = await record('|a\nb\nc', async (app) => {
    await app.type('one two');
    await app.press('down down');
    await app.choose('Select All');
  });
  expect(statements).toEqual([
    `await tw.run('insert-text', { text: 'one two' });`,
    `await tw.run('move-down', {}, { count: 2 });`,
    `await tw.run('select-all');`,
  ]);
});

test('smart quotes and numeric arguments replay as they happened', async () => {
  const settings = { keymap: 'emacs', smartQuotes: true };
  const act = (app: App) => app.press('a " b " ctrl+u 3 x ctrl+u 2 ctrl+b y');
  expect((await record('|', act, { settings })).join()).toContain('{ count: 3 }');
});

test.each([
  ['ctrl+s t w o enter !', '|one two', 'a two b', 'a two! b'],
  ['ctrl+s o ctrl+s enter !', '|o o o', 'book o', 'boo!k o'],
  ['alt+> ctrl+r o ctrl+r enter !', '|o o o', 'o book', 'o b!ook'],
  ['ctrl+space ctrl+s ; enter ctrl+w', '|a; b', 'long; c', ' c'],
])(
  'the incremental search in %s is repeated in another text',
  async (keys, first, second, stdout) => {
    await record(first, (app) => app.press(keys), { settings: { keymap: 'emacs' } });
    expect(runProgram(['twtext', 'script', path()], { input: second })).toMatchObject({ stdout });
  },
);

test('a selection by mouse is recorded by line and column', async () => {
  const statements = await record('|one\néa three', async (app) => {
    await app.click('three', { times: 2 });
    await app.type('3');
  });
  expect(statements[0]).toBe(
    'tw.document.select({ from: { line: 2, column: 4 }, to: { line: 2, column: 9 } });',
  );
});

test('text that is dragged is recorded as an edit near the cursor', async () => {
  const statements = await record('one twé [three| four', (app) => app.drag('three', 'twé'));
  expect(statements[2]).toBe(
    `tw.document.edit([{ from: at - 4, to: at - 4, text: 'three' }, { from: at, to: at + 5, text: '' }]);`,
  );
});

test('what was undone is left out, and comes back with Redo', async () => {
  const statements = await record('|', async (app) => {
    await app.type('one two three');
    await app.press('ctrl+z ctrl+z ctrl+y !');
  });
  expect(statements).toEqual([`await tw.run('insert-text', { text: 'one two!' });`]);
});

test('a cut that was undone still fills the clipboard', async () => {
  expect(await record('[ab|c', (app) => app.press('ctrl+x ctrl+z end ctrl+v'))).toContain(
    `await tw.run('cut');`,
  );
});

test('a script is recorded as itself, without the commands that it runs', async () => {
  const body = `await tw.run('insert-text', { text: await tw.prompt('Text', 'a') });`;
  const app = await startApp({ text: '|', config: { 'scripts/inner.mjs': script(body) } });
  await app.run('start-recording');
  await app.run('script:inner');
  await app.press('enter');
  await app.run('stop-recording', { name: 'Recording' });
  expect(readFileSync(path(), 'utf8')).toBe(script(`  await tw.run('script:inner');`));
});

test('secrets are not recorded', async () => {
  const app = await startApp({ text: '|' });
  const parameters = { password: text({ label: 'Password', role: 'secret' }) };
  const url = { url: text({ label: 'URL', role: 'path' }) };
  const common = { summary: '', menu: 'tools.plug-ins', run() {} } as const;
  app.shell.commands.add([
    command({ ...common, title: 'Sign In', parameters }),
    command({ ...common, title: 'Visit', parameters: url }),
  ]);
  await app.run('start-recording');
  await app.choose('Sign In');
  await app.type('hunter2\r');
  await app.run('visit', { url: 'ftp://me:hunter2@127.0.0.1/a' });
  await app.run('stop-recording', { name: 'Recording' });
  const recorded = readFileSync(path(), 'utf8');
  expect(recorded).toMatch(/'Sign In' is left out[^]*ftp:\/\/me@127/);
  expect(recorded).not.toContain('hunter2');
});

test('any string is written so that it reads back the same', () => {
  const unit = fc.constantFrom("'", '"', '\\', '\n', '\u2028', '\udc80', '$', 'a');
  fc.assert(
    fc.property(fc.string({ unit }), (value) => {
      expect(new Function(`return ${literal({ value })}`)()).toEqual({ value });
    }),
  );
});
