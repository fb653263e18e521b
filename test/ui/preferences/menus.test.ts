import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { FIXED_MENU_ITEMS } from '../../../src/editor/settings/groups/editor.ts';
import { menuEntries } from '../../../src/ui/menus/menu-entries.ts';
import { isSubmenu } from '../../../src/ui/menus/menu-items.ts';
import { shownMenus } from '../../../src/ui/menus/shown-menus.ts';
import { startApp } from '../../support/app.ts';

const stored = () => JSON.parse(readFileSync(configPath('settings.json'), 'utf8'));
const hiding = (...names: string[]) => ({
  menuItems: Object.fromEntries(names.map((name) => [name, false])),
});
const outline = (items) =>
  items.map((item) => (isSubmenu(item) ? [item.title, outline(item.items)] : (item.id ?? '-')));

test('an item is hidden from Preferences, and still runs by key, palette and script', async () => {
  const app = await startApp({ text: '|ab', settings: {} });
  await app.choose('Preferences');
  await app.type('menus\r\r');
  await app.type('select-all\r ');
  await app.press('escape');
  await app.see('Open File');
  await app.press('escape');
  expect(stored()).toEqual(hiding('select-all'));
  expect(JSON.stringify(outline(shownMenus(app.shell)))).not.toContain('"select-all"');
  expect((await app.press('ctrl+a')).marked).toBe('[ab|');
  await app.press('left');
  expect((await app.choose('Select All')).marked).toBe('[ab|');
  await app.press('left');
  expect((await app.run('select-all')).marked).toBe('[ab|');
});

test('a hidden menu leaves the bar, and the others close up for keys and mouse', async () => {
  const app = await startApp({ settings: hiding('Edit', 'Text', 'Search > Compare') });
  await app.see('File  View  Search');
  await app.press('f10 right');
  await app.see('Text Display');
  await app.click('Search');
  await app.see('Markers and Jumps');
  expect(app.screen.text).not.toContain('Compare');
});

test('with every command hidden there are no empty menus or stray lines, but a way back', async () => {
  const app = await startApp();
  const commands = menuEntries(app.shell.commands).filter(({ summary }) => summary);
  const names = commands.map(({ name }) => name).filter((name) => !FIXED_MENU_ITEMS.includes(name));
  app.editor.settings.override('menuItems', hiding(...names).menuItems);
  expect(outline(shownMenus(app.shell))).toEqual([
    ['File', ['quit']],
    ['Tools', ['preferences']],
  ]);
  await app.see('File  Tools');
  await app.run('context-menu');
  await app.see('The Context Menu is hidden');
});

test('the context menu is trimmed by itself', async () => {
  const app = await startApp({ settings: hiding('Context Menu > set-marker', 'paste') });
  await app.run('context-menu');
  await app.see('Paste');
  expect(app.screen.text).not.toContain('Set Marker');
});

test('the way back cannot be hidden, and a name that is in no menu is reported', async () => {
  const app = await startApp({ settings: hiding('Tools', 'Edit > Vim') });
  await app.see('line 1: "Tools" in "menuItems" must be true');
  await app.see('line 1: "Edit > Vim" is not in the menus');
  await app.see('Tools  Help');
});
