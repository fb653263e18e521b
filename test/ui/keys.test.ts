import { describe, expect, test } from 'vitest';
import { itemsOf } from '../../src/ui/menus/menu-items.ts';
import { MENUS } from '../../src/commands/menus.ts';
import { isLegacyKey, normaliseKeys } from '../../src/editor/keys/key.ts';
import { completeValues } from '../../src/editor/parameters.ts';
import { InputDecoder } from '../../src/ui/terminal/input-decoder.ts';
import { startApp } from '../support/app.ts';
import { encodeKey } from '../support/keys.ts';

const isLegacy = (keys) => keys.split(' ').every(isLegacyKey);

describe.each(['mac', 'emacs'])('the %s keymap', (keymap) => {
  const started = async () => (await startApp({ settings: { keymap } })).shell;

  test('binds only commands that exist, with values that they accept', async () => {
    const shell = await started();
    const unknown = [...shell.keymap.all.values()].filter((b) => !shell.commands.find(b.command));
    expect(unknown.map(({ command }) => command).join()).toBe('');
    for (const { command, values } of shell.keymap.all.values()) {
      if (values) completeValues(shell.commands.get(command).parameters, values, command);
    }
  });

  test('spells each key as the terminal reports it, and hides no chord behind a key', async () => {
    const { keymap } = await started();
    for (const keys of keymap.all.keys()) {
      const names = keys.split(' ');
      const decoder = new InputDecoder();
      const received = names.flatMap((name) => [
        ...decoder.feed(Buffer.from(encodeKey(name))),
        ...decoder.flush(),
      ]);
      expect(received.map(({ key }) => key.name).join(' ')).toBe(keys);
      expect(normaliseKeys(keys)).toBe(keys);
      expect(keymap.all.has(names.slice(0, -1).join(' '))).toBe(false);
    }
  });

  test('lets a plain xterm reach every command, through the menus and the palette', async () => {
    const { keymap, commands } = await started();
    expect(keymap.keysFor('menu-bar').some(isLegacy)).toBe(true);
    expect(keymap.keysFor('command-palette').some(isLegacy)).toBe(true);
    const idsIn = (items) =>
      items.flatMap((item) => (item.items ? idsIn(item.items) : (item.id ?? [])));
    const inMenus = MENUS.flatMap((menu) => idsIn(itemsOf(menu, commands.all)));
    expect(inMenus.sort()).toEqual(commands.all.map(({ id }) => id).sort());
  });

  test('has a plain key for whatever it has a Command key for', async () => {
    const { keymap } = await started();
    const withCommandKey = [...keymap.all].filter(([keys]) => keys.includes('cmd+'));
    expect(
      withCommandKey.filter(([, { command }]) => !keymap.keysFor(command).some(isLegacy)),
    ).toEqual([]);
  });
});

test('keys.json binds keys and chords, gives values, and unbinds', async () => {
  const keys = {
    'Ctrl+T': 'select-all',
    'ctrl+k x': { command: 'insert-text', values: { text: 'hi' } },
    'ctrl+z': null,
  };
  const app = await startApp({ text: 'abc', config: { 'keys.json': JSON.stringify(keys) } });
  await app.press('ctrl+t ctrl+k x ctrl+z');
  expect(app.marked).toBe('hi|');
  expect(app.screen.text).toContain('Ctrl-Z has no command');
});

test('a mistake in keys.json is named with its line, and the rest counts', async () => {
  const config = { 'keys.json': '{\n// mine\n"hyper+a": "save",\n"ctrl+t": "select-all"}' };
  const app = await startApp({ text: 'abc', config });
  expect(app.screen.text).toContain('keys.json, line 3: "hyper" is not a modifier');
  expect((await app.press('ctrl+t')).marked).toBe('[abc|');
});

test('Shift with the key of a motion extends the selection', async () => {
  const app = await startApp({ text: 'one two\nthree' });
  expect((await app.press('alt+shift+right shift+down')).marked).toBe('[one two\nthr|ee');
});

test('keys typed ahead of a dialog that is still loading land in it', async () => {
  const app = await startApp({ text: 'a\nb\nc' });
  await app.type('\x1bj3\rX');
  expect(app.marked).toBe('a\nb\nX|c');
});

test('the key inspector names a key and its command', async () => {
  const app = await startApp();
  await app.choose('Key Inspector');
  await app.press('ctrl+s');
  expect(app.screen.text).toContain('Ctrl-S ("ctrl+s" in keys.json) runs Save');
});

test('the keys help shows the keys of the keymap in use', async () => {
  const app = await startApp({ settings: { keymap: 'emacs' } });
  expect((await app.press('f1')).screen.text).toMatch(/Save +C-x C-s/);
});

test('every menu fits a window of 24 rows', async () => {
  const { commands } = (await startApp()).shell;
  const tooTall = ({ title, items }) => [
    ...(items.length > 20 ? [`${title}: ${items.length}`] : []),
    ...items.filter((item) => item.items).flatMap(tooTall),
  ];
  const menus = MENUS.map((menu) => ({ ...menu, items: itemsOf(menu, commands.all) }));
  expect(menus.flatMap(tooTall)).toEqual([]);
});

test('Paste Previous Clipboard swaps a paste in the text, and never undoes anything else', async () => {
  const app = await startApp({ text: '[1|2' });
  await app.press('ctrl+c right shift+right ctrl+c end ctrl+v');
  expect((await app.choose('Paste Previous Clipboard')).marked).toBe('121|');
  await app.press('x ctrl+f ctrl+v escape');
  expect((await app.run('paste-previous-clipboard')).text).toContain('121x');
});
