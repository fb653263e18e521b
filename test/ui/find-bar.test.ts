import { expect, onTestFinished, test, vi } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { startApp } from '../support/app.ts';

async function finding(text: string, typed = '', options = {}) {
  const app = await startApp({ text, ...options });
  await app.run('find');
  return app.type(typed);
}

test('Return acts on what was typed with it, and Esc leaves the match selected', async () => {
  const app = await startApp({ text: 'one two' });
  await app.send('\x06two\r', '\x1b', '2').settle();
  expect(app.marked).toBe('one 2|');
  expect(app.screen.text).not.toContain('Replace');
});

test('matches are highlighted and counted before anything is selected', async () => {
  const app = await finding('cat dog cat', 'cat');
  await app.see('2 matches');
  const backgroundOf = (text: string) => app.screen.styleAt(app.screen.find(text)).background;
  const { x, y } = app.screen.find('dog');
  expect(app.screen.styleAt({ x: x + 4, y }).background).not.toBe(backgroundOf('dog'));
  expect(app.marked).toBe('|cat dog cat');
  await app.press('enter enter');
  await app.see('2 of 2');
  await app.press('alt+enter');
  expect(app.marked).toBe('[cat| dog cat');
});

test.each(['mac', 'emacs'])('the options have keys under the %s keymap', async (keymap) => {
  const app = await finding('Ab ab abc a.', 'a.', { settings: { keymap } });
  await app.see('1 match ');
  for (const [key, count] of [
    ['alt+g', 4],
    ['alt+c', 3],
    ['alt+w', 2],
  ]) {
    await app.press(key);
    await app.see(`${count} matches`);
  }
});

test('a half-typed pattern is pointed at where it is wrong', async () => {
  const app = await finding('text', 'é+(b');
  await app.press('alt+g');
  const { x, y } = app.screen.find('(b');
  expect(app.screen.find('▼ Missing )')).toEqual({ x, y: y - 1 });
});

test('the replacement and the groups are previewed, and Return in Replace makes it', async () => {
  const app = await finding('ann lee, bo wu', '(\\w+) (\\w+)\t\\2 \\u\\1');
  await app.press('alt+g');
  await app.see('ann lee → lee Ann  \\1 ann  \\2 lee');
  await app.press('enter enter');
  expect(app.marked).toBe('lee Ann, [bo wu|');
});

test('Undo after Replace All means the document, until a field is typed in', async () => {
  const app = await finding('a a', 'a\tb');
  await app.press('alt+r');
  expect(app.text).toBe('b b');
  expect(app.screen.text).toContain('Replaced 2 matches');
  await app.press('ctrl+z');
  expect(app.text).toBe('a a');
  await app.press('ctrl+y c ctrl+z');
  expect(app.text).toBe('b b');
});

test('Selection confines the count and Replace All until the bar closes', async () => {
  const app = await finding('a [a a| a', 'a\tb');
  await app.press('alt+s');
  await app.see('2 matches');
  await app.press('enter alt+r');
  expect(app.text).toBe('a b b a');
  await app.press('escape alt+r');
  expect(app.text).toBe('b b b b');
});

test('what the bar ran can be replayed in another editor', async () => {
  const app = await finding('a a a');
  const recorded = [];
  app.shell.commands.finished.on(({ command, values }) => {
    if (command.menu.startsWith('search.')) recorded.push([command.id, values]);
  });
  await app.type('a\r\tb\r');
  const other = await startApp({ text: 'a a a' });
  for (const [id, values] of recorded) await other.run(id, values);
  expect(other.marked).toBe('b [a| a');
});

test('the mouse works the checkboxes, the fields and the buttons', async () => {
  const app = await finding('x1 x2', '\\d');
  await app.click('Grep  ');
  await app.click('›');
  expect(app.marked).toBe('x[1| x2');
  await app.click({ x: 12, y: app.screen.find(' Replace ').y });
  await app.type('!');
  await app.click('Replace All');
  expect(app.text).toBe('x! x!');
  await app.click('×');
  expect(app.shell.panels).toEqual([]);
});

test('Up and Down walk the history, and come back to what was typed', async () => {
  const app = await finding('one two', 'one\r\x06two\r\x06new');
  const field = () => app.shell.focused.field.text.string();
  await app.press('up up');
  expect(field()).toBe('one');
  await app.press('down down');
  expect(field()).toBe('new');
  await app.press('alt+h enter');
  expect(field()).toBe('two');
});

test('the cheat sheet inserts syntax around the cursor, and turns grep on', async () => {
  const app = await finding('ab');
  await app.press('f1');
  await app.type('lookbehind: where this precedes\ra');
  await app.press('end b enter');
  expect(app.screen.text).toContain('(?<=a)b');
  expect(app.marked).toBe('a[b|');
});

test('a saved pattern chosen from the palette opens the bar', async () => {
  const app = await startApp({ text: 'a  \n' });
  await app.choose('Use Saved Pattern');
  await app.type('trim trailing\r');
  await app.see('1 match');
});

test('typing scrolls to the next match, and closing scrolls back', async () => {
  const app = await finding(`top${'\n'.repeat(99)}far away`, 'far');
  await app.see('far away');
  await app.press('escape');
  expect(app.screen.text).toContain('top');
});

test('a pattern that would run for ever leaves the keys working', async () => {
  const app = await finding(`${'a'.repeat(60)}!`, '(a|aa)+\\1\\d');
  await app.press('alt+g');
  await app.see('0 so far');
  await app.type('\x06!');
  await app.see('1 match');
});

test('Find All lists the matches in place of the bar', async () => {
  const app = await finding('a1\nb\na2', 'a');
  await app.press('alt+l down enter');
  await vi.waitFor(() => expect(app.marked).toBe('a1\nb\n[a|2'));
  expect(app.screen.text).not.toContain('Replace');
});

test.each([
  [40, 12],
  [20, 6],
  [8, 3],
])('it works at %i by %i', async (width, height) => {
  const app = await finding('one two', 'two\r', { width, height });
  expect(app.marked).toBe('one [two|');
  expect(app.shell.messages.log).toEqual([]);
});

test('the count arrives, and keeps up, while a log grows at every turn', async () => {
  const app = await finding('cat\nca', 'cat');
  const { document } = app.editor;
  document.append(Text.of('t\n'));
  const growing = setInterval(() => (document.append(Text.of('dog\n')), app.shell.redraw()), 1);
  onTestFinished(() => clearInterval(growing));
  await app.see('2 matches');
  document.append(Text.of('cat\n'));
  await app.see('3 matches');
});
