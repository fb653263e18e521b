import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { startApp } from '../../support/app.ts';
import { editorOn } from '../../support/commands.ts';

const source = () => readFileSync(configPath('settings.json'), 'utf8');
const stored = () => JSON.parse(source());

async function searching(query: string, options = {}, screen = 'Preferences') {
  const app = await startApp({ text: '|a', ...options });
  await app.choose(screen);
  await app.type(query);
  return app.press('enter');
}

test.each(['mac', 'emacs'])(
  'with %s keys, a setting is found, changed and reset',
  async (keymap) => {
    const app = await searching('soft wrap text', { settings: { keymap, mystery: 1 } });
    await app.press('space');
    expect(app.editor.document.option('softWrap')).toBe(true);
    expect(stored()).toEqual({ keymap, mystery: 1, softWrap: true });
    await app.press('alt+r');
    await app.see('[ ] Soft wrap text');
    expect(stored()).toEqual({ keymap, mystery: 1 });
  },
);

test('the mouse reaches groups and choices', async () => {
  const app = await startApp();
  await app.choose('Preferences');
  await app.click('Keyboard and Mouse');
  await app.click('( ) Emacs');
  await app.click('Done');
  expect([app.shell.keymap.name, app.shell.overlay]).toEqual(['emacs', undefined]);
  expect(stored()).toEqual({ version: 1, keymap: 'emacs' });
});

test('a typed value counts when it is left, and only if it is valid', async () => {
  const app = await searching('tab width', { settings: {} });
  await app.type('99\r');
  await app.see('Tab width must be a whole number from 1 to 32');
  expect(stored()).toEqual({});
  await app.type('12');
  await app.press('escape');
  expect([stored(), app.text]).toEqual([{ tabWidth: 12 }, 'a']);
});

test('toggles in the View menu give way', async () => {
  const app = await startApp({ text: '|a' });
  await app.run('show-status-bar');
  await app.run('show-line-numbers');
  await app.choose('Preferences');
  await app.type('showStatusBar\r ');
  await app.type('showLineNumbers\r  ');
  expect(app.editor.settings.get('showStatusBar')).toBe(true);
  expect(app.editor.document.option('showLineNumbers')).toBe(true);
});

test('with a broken file, a change is not stored, and the screen says so', async () => {
  const app = await searching('soft wrap text', { config: { 'settings.json': '{\n"a": }' } });
  await app.press('space');
  await app.see('Not stored: settings.json, line 2');
  expect(source()).toBe('{\n"a": }');
});

test('search paths are added, changed and removed', async () => {
  const app = await searching('search paths', { settings: { searchPaths: ['/one', '/two'] } });
  await app.type('\r\r~/lib/\r');
  await app.type('/one\rr');
  await app.type('/two\r\rthree\r');
  expect(JSON.parse(source()).searchPaths).toEqual(['/three', '~/lib']);
  await app.type('\rsftp://host/x\r');
  await app.see('It must be on this machine');
});

test('Open File opens the settings, and saving applies them', async () => {
  const app = await searching('tab width');
  await app.click('Open File');
  await app.press('down end');
  await app.paste(',\n');
  await app.paste('"tabWidth": 7, "tabs": 1, ');
  await app.press('ctrl+s');
  await app.see('settings.json, line 3: "tabs" is not a setting');
  expect(app.editor.settings.get('tabWidth')).toBe(7);
});

test('Text Options changes one document, and no preference', async () => {
  const app = await searching('invisibles', { settings: {} }, 'Text Options');
  await app.press('space');
  await app.see('Set for this document');
  expect([app.editor.document.options, stored()]).toEqual([{ showInvisibles: true }, {}]);
  await app.press('alt+r');
  expect(app.editor.document.options).toEqual({});
});

test('from a script, Text Options sets only what it is given', async () => {
  const { editor, commands } = editorOn('|', { softWrap: true, showSpaces: true, tabWidth: 2 });
  await commands.run('text-options', { tabWidth: 4, showSpaces: null });
  expect(editor.document.options).toEqual({ softWrap: true, tabWidth: 4 });
  await expect(commands.run('text-options', { tabWidth: 0 })).rejects.toThrow('from 1 to 32');
});

test.each(['Preferences', 'Edit Keys'])('%s survives any size', async (title) => {
  const app = await startApp();
  await app.choose(title);
  for (const [width, height] of [
    [1, 1],
    [12, 5],
    [40, 10],
    [200, 60],
    [80, 24],
  ]) {
    await app.resize(width, height);
    await app.press('tab down pagedown');
  }
  await app.see('Open File');
  expect(app.shell.messages.log).toEqual([]);
});

test('Emacs keys turn to the next group, and Home and End reach its ends', async () => {
  const app = await startApp({ settings: { keymap: 'emacs' } });
  await app.choose('Preferences');
  await app.press('ctrl+v ctrl+v ctrl+v ctrl+v ctrl+n space end space home space');
  expect(stored()).toEqual({ keymap: 'emacs', listMarks: false, showNavigationBar: false });
});

test('in a narrow window, the button that Return would press is in view', async () => {
  const app = await startApp({ width: 44 });
  await app.choose('Edit Keys');
  await app.press('shift+tab shift+tab');
  expect(app.screen.rows.at(-3)).toContain('Open File');
});
