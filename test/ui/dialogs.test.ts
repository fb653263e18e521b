import { describe, expect, test } from 'vitest';
import { command } from '../../src/commands/command.ts';
import { choice, flag, integer, text } from '../../src/editor/parameters.ts';
import { breathe } from '../../src/runtime/job.ts';
import { startApp } from '../support/app.ts';
import { encodeKey } from '../support/keys.ts';

const PARAMETERS = {
  name: text({ label: 'Name' }),
  size: integer({ label: 'Size', initial: 3, min: 1, max: 9 }),
  loud: flag({ label: 'Loud' }),
  side: choice({ label: 'Side', choices: { left: 'Port', right: 'Starboard' }, initial: 'left' }),
};

async function withSample(parameters = PARAMETERS, options = {}) {
  const app = await startApp(options);
  const runs = [];
  const run = (_context, values) => runs.push(values);
  app.shell.commands.add([
    command({ title: 'Sample', summary: '', menu: 'tools.manage', parameters, run }),
  ]);
  await app.choose('Sample');
  return { app, runs };
}

describe('a dialog made from parameters', () => {
  test('is filled in by key, and remembers its values', async () => {
    const { app, runs } = await withSample();
    await app.type('Ada\t7\t \t');
    await app.press('right enter');
    await app.choose('Sample');
    await app.press('enter');
    const values = { name: 'Ada', size: 7, loud: true, side: 'right' };
    expect(runs).toEqual([values, values]);
  });

  test('is filled in by mouse', async () => {
    const { app, runs } = await withSample();
    for (const target of ['Loud', 'Starboard', 'OK']) await app.click(target);
    expect(runs).toEqual([{ name: '', size: 3, loud: true, side: 'right' }]);
  });

  test('stays open on a bad value, and says what is wrong', async () => {
    const { app, runs } = await withSample();
    await app.type('\t12\r');
    expect(app.screen.text).toContain('Size must be a whole number from 1 to 9');
    expect(runs).toEqual([]);
  });

  test("has the keymap's editing keys and takes pastes in its fields", async () => {
    const { app, runs } = await withSample(PARAMETERS, {
      text: 'kept',
      settings: { keymap: 'emacs' },
    });
    await app.paste('one\r');
    await app.press('ctrl+a x ctrl+e y enter');
    expect(runs[0].name).toBe('xoney');
    expect(app.text).toBe('kept');
  });

  test('completes paths with Tab and with the arrows', async () => {
    const files = { 'source/first.c': '', 'source/second.c': '', 'other.txt': '' };
    const { app, runs } = await withSample(
      { path: text({ label: 'Path', role: 'path' }) },
      { files },
    );
    await app.type(`${app.folder}/so\t`);
    await app.see('second.c');
    await app.press('down down enter');
    expect(runs).toEqual([{ path: app.path('source/second.c') }]);
  });
});

describe('menus', () => {
  test('show keys, and run an item of a submenu chosen by key', async () => {
    const app = await startApp({ text: 'one' });
    expect((await app.press('f10')).screen.text).toMatch(/Save +Ctrl-S/);
    expect((await app.press('right s right enter')).marked).toBe('[one|');
  });

  test('work by mouse, and tick what is on', async () => {
    const app = await startApp();
    for (const target of ['View', 'Text Display', 'Soft Wrap', 'View', 'Text Display'])
      await app.click(target);
    expect(app.screen.text).toContain('✓ Soft Wrap Text');
    expect((await app.click({ x: 0, y: 21 })).shell.overlay).toBeUndefined();
  });

  test('say why an item is dimmed', async () => {
    const app = await startApp();
    await app.press('f10 right enter');
    expect(app.screen.rows[23]).toBe(' Nothing to undo');
  });
});

describe('the palette', () => {
  test.each([
    ['spl ri', /Split Right.*Alt-\|/],
    ['save', /Save +File +Ctrl-S/],
    ['duplicate-lines', /Duplicate Lines/],
  ])('puts the best match for %j first, with its key', async (query, first) => {
    const app = await startApp();
    await app.press('ctrl+p');
    expect((await app.type(query)).screen.rows[5]).toMatch(first);
  });
});

test('long work shows progress, Esc cancels it, and keys typed meanwhile are kept', async () => {
  const app = await startApp({ text: '|' });
  app.shell.perform(() =>
    app.editor.tasks.run('Pondering', async (job) => {
      for (job.progress(1, 4); ;) await breathe(job);
    }),
  );
  app.send('ab');
  await app.see('Pondering… 25%');
  await app.send(encodeKey('escape')).settle();
  expect(app.text).toBe('ab');
});

test('a form of one field shows its message', async () => {
  const app = await startApp();
  const parameters = { name: { kind: 'text', label: 'Name', initial: '' } } as const;
  app.shell.perform(() => app.editor.host.ask({ title: 'Ask', message: 'Who asks', parameters }));
  await app.see('Who asks');
  expect(app.screen.find('Name:').y).toBeGreaterThan(app.screen.find('Who asks').y);
});

test('the hints under a dialog are for its own keys', async () => {
  const { app, runs } = await withSample();
  await app.see('Return OK  Tab Next  Esc Cancel');
  await app.press('tab tab');
  await app.see('Space Tick');
  await app.press('escape');
  await app.see('Ctrl-S Save');
  expect(runs).toEqual([]);
});

test('the question about unsaved work tells two files of one name apart', async () => {
  const app = await startApp({
    files: { 'old/a': '', 'new/a': '' },
    open: ['old/a', 'new/a'],
    width: 200,
  });
  await app.press('x ctrl+q');
  await app.see('new/a?');
  await app.see('Return Save');
});

test('the details of a list line up after its longest title', async () => {
  const app = await startApp();
  await app.choose('Change Encoding');
  expect(app.screen.find('utf-16le-bom').x).toBe(app.screen.find('utf-8-bom').x);
});
