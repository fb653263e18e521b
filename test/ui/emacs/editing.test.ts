import { describe, expect, test } from 'vitest';
import { questionsThrough } from '../../../src/ui/remote/questions.ts';
import { after, kbd, startEmacs } from './keys.ts';

const CASES = {
  motions: [
    ['|snake_case', 'M-f', 'snake|_case'],
    ['|Go to St. Ives.  Then stop.', 'M-e', 'Go to St. Ives.|  Then stop.'],
    ['One.  Two thr|ee.', 'M-a', 'One.  |Two three.'],
    ['a\n\nb\nc|', 'M-{', 'a\n|\nb\nc'],
    ['|(a ")" (b)) c', 'C-M-f', '(a ")" (b))| c'],
    ['(a (b) |c)', 'C-M-u', '|(a (b) c)'],
    ['ab|c\nd\nefg', 'C-n C-n', 'abc\nd\nef|g'],
    ['a|bc', 'C-n', 'abc|'],
    ['ab|c', 'C-p', 'ab|c'],
    ['|a\tbc', 'M-9 M-g TAB', 'a\tb|c'],
    ['|ab\ncd', 'M-g c 5 RET', 'ab\nc|d'],
    ['("\\"" \\) é)|', 'C-M-b', '|("\\"" \\) é)'],
  ],
  marks: [
    ['a|b c', 'M-> C-u C-SPC', 'a|b c'],
    ['|a b c', 'C-SPC M-f C-SPC M-f C-u C-SPC C-u C-SPC', '|a b c'],
    ['|a b c', 'M-@ M-@', '|a b[ c'],
    ['|ab', 'C-SPC C-f x', 'ax|b'],
    ['|ab', 'C-SPC C-f C-g C-x C-x', '|a[b'],
    ['|ab cd', 'S-right S-right C-w C-e C-y', ' cdab|'],
  ],
  kills: [
    ['a b| c d', 'M-d M-DEL C-e C-y', 'a  db c|'],
    ['|a b c', 'M-d C-f M-d C-e C-y M-y', '  ca|'],
    ['|a b c', 'M-d C-f C-M-w M-d C-e C-y', '  cab|'],
    ['a|  \nb', 'C-k', 'a|b'],
    ['a\nb|c', 'M-0 C-k', 'a\n|c'],
    ['a\nb|c\nd', 'C-S-DEL M-< C-y', 'bc\n|a\nd'],
    ['|a.b.c', 'M-2 M-z .', '|c'],
    ['|a\r\nb\r\n', 'C-k C-k M-> C-y', 'b\r\na\r\n|'],
    ['|ab', 'C-k C-u C-y', '|ab'],
  ],
  arguments: [
    ['|', 'C-u C-u x', `${'x'.repeat(16)}|`],
    ['|', 'C-u 1 2 C-u 0', '000000000000|'],
    ['one two|', 'M-- M-u', 'one TWO|'],
    ['|abcdef', 'ESC 2 C-d C-x z z', '|'],
  ],
  changes: [
    ['a|bcd', 'M-2 C-t', 'bca|d'],
    ['one,| two', 'M-t', 'two, one|'],
    ['a\nb|', 'C-x C-t', 'b\na\n|'],
    ['|éCOLE x', 'M-c', 'École| x'],
    ['  a  |b', 'RET', '  a\n  |b'],
    ['    a|', 'RET', '    a\n    |'],
    ['  a|', 'C-j', '  a\n|'],
    ['ab cd\n|', 'TAB', 'ab cd\n   |'],
    ['ab  \n|', 'TAB', 'ab  \n    |'],
    ['f(\n  |x)', 'M-^', 'f(|x)'],
    ['  a |b', 'M-j', '  a\n  |b'],
    ['a|b', 'M-(', 'a (|) b'],
    ['|a b c', 'M-2 M-(', '(|a b) c'],
    ['|', "C-x 8 RET 'e9' RET", 'é|'],
    ['|', "C-x 8 RET 'd800' RET", '|'],
    ['|a\n b\nc', 'C-SPC C-n C-n C-x TAB right right left x', ' a\n  b\nx|c'],
    ['| a\n  b\nc', 'C-SPC C-n C-n C-x TAB S-right', '\ta\n\t b\n|c'],
    ['| a\n  b\nc', 'C-SPC C-n C-n C-x TAB S-left S-left', 'a\n b\n|c'],
    ['|a\nb', 'C-SPC C-n M-2 C-x TAB right', '  a\nb|'],
    ['a\n\n|\n\nb', 'C-x C-o', 'a\n|\nb'],
    ['a \t| b', 'M-SPC', 'a |b'],
    ['|', 'C-q 1 0 1 RET', 'A|'],
    ['tiger tin t|', 'M-/ M-/', 'tiger tin tiger|'],
    ['|> aa bb.\n> cc dd ee', 'M-1 M-3 C-x f M-q', '|> aa bb.  cc\n> dd ee'],
    ['|see Dr. Who', 'M-8 C-x f M-q', '|see\nDr. Who'],
  ],
  rectangles: [
    ['a|bc\ndef', 'C-SPC C-n C-f C-x r t x x RET', 'axxc\ndxx|f'],
    ['|ab\ncd', 'C-SPC C-n C-f C-x r k M-< C-e C-x r y', 'ba\ndc|'],
    ['|ab\ncd', 'C-x SPC C-n C-f C-w M-< C-e C-y', 'ba\ndc|'],
    ['|a\nb', 'C-SPC C-n C-x r N', '1 a\n|2 b'],
    ['|ab', 'C-SPC C-f C-x r s q C-e C-x r i q', 'aba|'],
    ['a|b', 'C-x r SPC q C-a x C-x r j q', 'xa|b'],
  ],
  undo: [
    ['|', "'one' SPC 'two' C-_", '|'],
    ['|a b', 'M-d M-d C-_ C-_', '|a b'],
    ['|a b', 'M-d C-_ C-g C-_', '| b'],
    ['|', 'a C-_ b C-_ C-_', '|a'],
    ['|a b', 'M-d C-_ C-M-_', '| b'],
    ['ab|', 'C-SPC C-a C-w C-_ C-x C-x', '[ab|'],
  ],
  macros: [
    ['|a b c d', 'C-x ( M-u C-x ) C-x e e', 'A B C| d'],
    ['|a\nb\nc', 'C-x ( C-a - C-n C-x ) M-0 C-x e', '-a\n-b\n-c|'],
    ['|', 'f3 f3 , f4 M-2 f4', '0,1,2,|'],
    ['|', 'f3 a f4 f3 b C-g f4', 'aba|'],
    ['|a.b.c', 'f3 C-s . RET x f4 M-0 f4', 'a.xb.x|c'],
    ['|a.b.c', 'f3 C-s . C-d f4 f4', 'a..|'],
  ],
};

describe.each(Object.entries(CASES))('%s', (_topic, cases) => {
  test.each(cases)('%j with %s becomes %j', async (before, keys, expected) => {
    expect(await after(before, keys)).toBe(expected);
  });
});

test('undoing back to the saved text leaves it unmodified, even past undone undos', async () => {
  const app = await startEmacs('|a');
  await app.press(kbd('x C-_ y C-_ C-_'));
  expect(app.editor.document.isModified).toBe(true);
  await app.press(kbd('C-_'));
  expect([app.text, app.editor.document.isModified]).toEqual(['a', false]);
});

test('C-g stops a macro that would never end', async () => {
  const app = await startEmacs('|a');
  await app.press(kbd('f3 C-e C-a f4 M-0 f4 C-g x'));
  expect(app.text).toMatch(/^(xa|ax)$/);
});

test('the argument is echoed', async () => {
  const app = await startEmacs('|');
  await app.press(kbd('C-u 1 2 C-x'));
  await app.see('C-u 12 C-x');
});

test('editing keys and the kill ring work in a text field', async () => {
  expect(await after('|', "M-x 'insert-text' RET 'ab' SPC 'cd' M-DEL C-a C-y C-t RET")).toBe(
    'cadb |',
  );
});

test('kills and the clipboards are shared', async () => {
  const app = await startEmacs('[ab| cd');
  await app.run('copy');
  await app.press(kbd('C-e C-y C-a M-d'));
  expect((await app.run('paste')).marked).toBe('ab| cdab');
});

test('M-x runs a command by its Emacs name, with the argument', async () => {
  expect(await after('|a\nb\nc', "M-2 M-x 'kill-line' RET")).toBe('|c');
});

test('M-x knows what Emacs calls the rest of tw', async () => {
  expect(await after('|a  \nb', "M-x 'delete-trailing-whitespace' RET")).toBe('|a\nb');
});

test('a yank in a dialog is not one for M-y to take out of the text', async () => {
  const app = await startEmacs('|1\nkeep\n');
  await app.press(kbd('M-d C-e C-n M-g g C-y RET M-y'));
  expect(app.screen.text).toContain('Kill Ring');
  expect(app.text).toBe('\nkeep\n');
});

test("a macro does not record a server's password", async () => {
  const app = await startEmacs('|');
  await app.press(kbd('f3 a'));
  const question = { title: 'Log In', lines: [], label: 'Password', isSecret: true };
  app.shell.perform(() => questionsThrough(app.editor).prompt(question));
  await app.see('Password');
  await app.press(kbd("'secret' RET b f4 f4"));
  expect(app.text).toBe('abab');
});
