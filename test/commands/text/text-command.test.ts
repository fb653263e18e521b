import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Edit } from '../../../src/buffer/edit.ts';
import { Text } from '../../../src/buffer/text.ts';
import { fineChanges } from '../../../src/commands/text/changes.ts';
import { textCommand } from '../../../src/commands/text/text-command.ts';
import { Selection } from '../../../src/editor/selection.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { startApp } from '../../support/app.ts';
import { editorOn, run } from '../../support/commands.ts';
import { marked } from '../../support/marked-text.ts';

test.each([
  ['change-case', 'one t|wo', 'ONE T|WO'],
  ['change-case', '[a| b [c|', '[A| b [C|'],
  ['change-case', '|ab[ c', '|AB[ c'],
  ['sort-lines', 'z\nc[c\nb|b\na\n', 'z\n[bb\ncc\n|a\n'],
  ['sort-lines', '[c\nb\n|a\n', '[b\nc\n|a\n'],
  ['increase-quote-level', '[a| [b|\nc', '[> a b\n|c'],
  ['detab', 'ab[\tc|', 'ab[  c|'],
])('%s turns %j into %j', async (id, before, after) => {
  expect(await run(id, before)).toBe(after);
});

test("with nothing selected, quoting takes the cursor's line on a screen, and else all", async () => {
  const app = await startApp({ text: '> a\n> b|\n> c' });
  await app.run('strip-quotes');
  expect(app.marked).toBe('> a\nb|\n> c');
  expect(await run('strip-quotes', '> a\n> b|')).toBe('a\nb|');
});

async function onRectangle(id: string, before: string, [left, right], values = {}) {
  const { editor, commands } = editorOn(before);
  const { view } = editor;
  const corners = {
    anchor: { line: 0, column: left },
    head: { line: view.text.length, column: right },
  };
  view.select(Selection.rectangular(view.text, corners, 4));
  await commands.run(id, values);
  expect(view.selection.rectangle).toBeDefined();
  return view.text.string();
}

test.each([
  ['change-case', 'abcd\nefgh', [1, 3], {}, 'aBCd\neFGh'],
  ['sort-lines', '1 cc x\n2 a\n3 bb z', [2, 4], {}, '1 a  x\n2 bb\n3 cc z'],
  ['hard-wrap', ':aa bb cc;\n:dd      ;', [1, 9], { width: 2 }, ':aa      ;\n:bb      ;\n cc\n dd'],
  ['remove-line-breaks', ':a  ;\n:b  ;', [1, 4], {}, ':a b;\n:   ;'],
])('%s keeps to a rectangle', async (id, before, columns, values, after) => {
  expect(await onRectangle(id, before, columns, values)).toBe(after);
});

test('a text of many runs is changed in one undo step', async () => {
  const before = 'a line\r\n'.repeat(20_000);
  const { editor, commands } = editorOn(before);
  await commands.run('prefix-suffix-lines', { suffix: '!' });
  expect(editor.view.text.string()).toBe('a line!\r\n'.repeat(20_000));
  await commands.run('undo');
  expect(editor.view.text.string()).toBe(before);
});

test('a cursor on a line that survives stays where it was in that line', async () => {
  const values = { find: 'x', delete: true };
  expect(await run('process-lines-containing', 'x\nke|pt\nx\n', values)).toBe('ke|pt\n');
});

test('changing nothing leaves nothing to undo', async () => {
  const { editor, commands } = editorOn('PLAIN');
  await commands.run('change-case');
  expect(editor.document.isModified).toBe(false);
});

test('cancelling leaves the text as it was', async () => {
  const { editor, commands } = editorOn('a\n'.repeat(50_000));
  const transform = (text) => (editor.tasks.running[0].cancel(), text.toUpperCase());
  commands.add([textCommand({ title: 'Slow', isLineWise: true, transform })]);
  await expect(commands.run('slow')).rejects.toThrow('Cancelled');
  expect(editor.document.isModified).toBe(false);
});

test('a title and a function are enough, but the function must return text', async () => {
  const { editor, commands } = editorOn('[ab|');
  commands.add([
    textCommand({ title: 'Twice', transform: (text) => text + text }),
    textCommand({ title: 'Broken', transform: () => undefined }),
  ]);
  await commands.run('twice');
  await expect(commands.run('broken')).rejects.toThrow('Broken did not return text');
  expect(marked(editor.view)).toBe('[abab|');
});

test('the small changes between two texts turn one into the other', async () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', 'é', 'è', '\n', '\r', '\udce9') });
  await fc.assert(
    fc.asyncProperty(texts, texts, async (old, fresh) => {
      const [before, after] = [Text.of(old), Text.of(fresh)];
      const changes = await fineChanges(before, after, 0, UNWATCHED);
      expect(Edit.of(before, changes).after.bytes()).toEqual(after.bytes());
    }),
    { numRuns: 500 },
  );
});
