import { existsSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { script } from '../../scripting/support.ts';
import { startApp } from '../../support/app.ts';
import { inTerminal } from '../../support/programs.ts';
import { writeFiles } from '../../support/scratch.ts';

const SHOUT = '#!/bin/sh\ntr a-z A-Z\n';

test('filters are in submenus, in order, and can be bound to keys', async () => {
  const config = {
    'filters/Case/10) Shout.sh': SHOUT,
    'filters/Case/9) Whisper': SHOUT,
    'filters/twin.sh': SHOUT,
    'filters/twin.pl': SHOUT,
    'filters/twin.sh~': SHOUT,
    'keys.json': '{ "f5": "filter:case/shout" }',
  };
  const app = await startApp({ text: '[a| b [c|', config });
  const filters = app.shell.commands.all.filter(({ id }) => id.startsWith('filter:'));
  expect(filters.map(({ submenu, title }) => [...submenu, title].join('/'))).toEqual([
    'Case/Whisper',
    'Case/Shout',
    'twin.pl',
    'twin.sh',
  ]);
  await app.press('f5');
  expect(app.marked).toBe('[A| b [C|');
  await app.press('ctrl+z');
  expect(app.text).toBe('a b c');
});

test('a failing filter shows all of its complaint, and changes nothing', async () => {
  const config = { 'filters/bad.sh': 'echo partial; echo first >&2; echo second >&2; exit 1' };
  const app = await startApp({ text: 'a|', config });
  await app.run('filter:bad');
  await app.see('first');
  await app.press('escape');
  await app.see('bad.sh ended with status 1: second');
  expect(app.marked).toBe('a|');
});

test('Filter Through Command takes a command line, and can leave the text alone', async () => {
  const app = await startApp({ text: '|b\na\n' });
  await app.press('alt+!');
  await app.type('sort | tr a x\r');
  expect(app.text).toBe('x\nb\n');
  await app.run('filter-through-command', { command: 'head -n 1', output: 'new-document' });
  expect(app.editor.documents.map(({ text }) => text.string())).toEqual(['x\nb\n', 'x\n']);
});

test('Esc stops an endless script that prints, and the screen and the text survive', async () => {
  const config = { 'scripts/spin.mjs': script(`for (;;) console.log('\\x1b[2Jnoise');`) };
  const app = await startApp({ text: 'kept|', config });
  app.send('\x10', 'spin', '\r');
  await vi.waitUntil(
    () => app.editor.tasks.running[0]?.isLong && app.output.includes('noise'),
    15_000,
  );
  await app.press('escape !');
  expect(app.marked).toBe('kept!|');
  await app.choose('Show Script Log');
  await app.see('noise');
});

test.runIf(existsSync('/proc/thread-self/children')).each(['exec', 'execSync'])(
  'Esc ends the programs that a script started with %s',
  async (how) => {
    const record = configPath('started');
    const body = `const { ${how} } = await import('node:child_process');
      ${how}('sleep 60 & echo $! > "$RECORD"; wait', { env: { ...process.env, RECORD: ${JSON.stringify(record)} } });
      await new Promise((resolve) => setTimeout(resolve, 60_000));`;
    const app = await startApp({ text: '|', config: { 'scripts/wait.mjs': script(body) } });
    const read = (path: string): string => (existsSync(path) ? readFileSync(path, 'utf8') : '');
    app.send('\x10', 'wait', '\r');
    await vi.waitUntil(() => app.editor.tasks.running[0]?.isLong && read(record), 15_000);
    const isRunning = (): boolean => read(`/proc/${read(record).trim()}/cmdline`) !== '';
    expect(isRunning()).toBe(true);
    await app.press('escape');
    await vi.waitUntil(() => !isRunning(), 15_000);
  },
);

test("a plug-in's command gets a dialog, and works again after one was stopped", async () => {
  const plugIn = script(`
    tw.addCommand({ title: 'Spin', run() { for (;;); } });
    tw.addCommand({ title: 'Greet', parameters: { firstName: { kind: 'text' } },
      run: ({ firstName }) => tw.document.insert('Hello ' + firstName) });`);
  const app = await startApp({ text: '|', config: { 'plugins/p.mjs': plugIn } });
  await app.send('\x10', 'spin', '\r').press('escape');
  await app.choose('Greet');
  await app.see('First name');
  await app.type('Ann\r');
  expect(app.text).toBe('Hello Ann');
});

test('a script asks questions, and dismissing one ends it quietly', async () => {
  const body = `tw.document.insert(await tw.choose('Pick', ['one', 'two']));
    const { size } = await tw.ask('Form', { size: { kind: 'choice', choices: ['s', 'm'] } });
    tw.document.insert(size + (await tw.confirm('Sure?')));
    tw.document.insert(await tw.prompt('More', 'never'));`;
  const app = await startApp({ text: '|', config: { 'scripts/ask.mjs': script(body) } });
  await app.run('script:ask');
  await app.press('down enter enter');
  await app.press('escape');
  await app.press('escape');
  expect([app.text, app.shell.messages.log]).toEqual(['twosfalse', []]);
});

test('a menu script can veto its command, or run it itself', async () => {
  const source = `export async function before(tw, { text }) {
    if (text === 'x') await tw.run('insert-text', { text: 'xx' });
    return text !== 'x';
  }
  export const after = (tw) => tw.document.insert('.');`;
  const app = await startApp({ text: '|', config: { 'menu-scripts/insert-text.mjs': source } });
  await app.type('axb');
  expect(app.text).toBe('a.xxb.');
});

test.each([
  ['throws', `throw new Error('boom');`, 'ctrl+s', 'save.mjs:1: boom'],
  ['never ends', 'for (;;);', 'ctrl+s escape', 'save.mjs is off'],
])('a menu script that %s does not prevent saving', async (_, body, keys, message) => {
  const config = { 'menu-scripts/save.mjs': `export function before() { ${body} }` };
  const app = await startApp({ files: { a: '' }, open: ['a'], config });
  await app.press(`x ${keys}`);
  await app.see(message);
  await app.press('ctrl+s');
  expect(app.read('a')).toBe('x');
});

test('Install Example names a filter as its menu item should read', async () => {
  const app = await startApp({ text: '|' });
  await app.choose('Install Example');
  await app.send('format json', '\r').see('Installed filters/Format JSON.mjs');
});

test('Install Example has the Graphviz plug-in under its own name', async () => {
  const app = await startApp({ text: '|' });
  await app.choose('Install Example');
  await app.send('graphviz', '\r').see('Installed plugins/graphviz.mjs');
});

test('Install Example copies a plug-in, which works at once and has its info shown', async () => {
  const app = await startApp();
  await app.choose('Install Example');
  await app.type('align\r');
  await app.choose('Plug-In Info');
  await app.see('Align 1.0');
  await app.see('Align Columns (align-columns)');
});

test('Reload reads a changed plug-in, and a saved filter joins the menu', async () => {
  const version = (title: string) => ({
    'plugins/p.mjs': script(`tw.addCommand({ title: '${title}', run() {} });`),
  });
  const app = await startApp({ text: `${SHOUT}|`, config: version('Earlier') });
  writeFiles(configPath(), { ...version('Later'), 'filters/.keep': '' });
  await app.run('reload-scripts-and-plug-ins');
  await app.run('save-as', { path: configPath('filters/shout') });
  const known = ['earlier', 'later', 'filter:shout'].filter((id) => app.shell.commands.find(id));
  expect(known).toEqual(['later', 'filter:shout']);
});

test('a folder is made when it is opened', async () => {
  await (await startApp()).choose('Open Startup Items Folder');
  expect(existsSync(configPath('startup'))).toBe(true);
});

const AT_START = {
  'plugins/p.mjs': script(`tw.addLanguage({ name: 'Recipe', suffixes: ['.recipe'] });
    tw.addCommand({ title: 'Stir', transform: (text) => text + 'stirred ' });`),
  'startup/s.mjs': script(`tw.document.text = tw.document.language + ' ';`),
  'menu-scripts/save.mjs': `export const before = (tw) => { tw.document.text += 'checked'; };`,
};

test('plug-ins are there for the first file and the first keys', async () => {
  writeFiles(configPath(), AT_START);
  const terminal = inTerminal('stty -ixon; echo go; tw --language recipe a.recipe');
  await terminal.see('go');
  terminal.type('\x10stir\r\x13\x11');
  expect(await terminal.status).toBe(0);
  expect(terminal.read('a.recipe')).toBe('Recipe stirred checked');
});

test('--safe runs none of them', async () => {
  writeFiles(configPath(), AT_START);
  const terminal = inTerminal('tw --safe a.recipe');
  await terminal.see('a.recipe');
  terminal.type('x\x13\x10Plug-In Info\r');
  await terminal.see('because of --safe');
  expect(terminal.read('a.recipe')).toBe('x');
});
