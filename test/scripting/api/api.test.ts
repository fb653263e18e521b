import ts from 'typescript';
import { expect, test } from 'vitest';
import { packagePath } from '../../../src/runtime/loading.ts';
import { after, evaluate, extended, script } from '../support.ts';

test('places are indexes into a text that has line feeds', async () => {
  const values = await evaluate(
    'é😀\r\na[b\r\nc|d',
    `[document.text, document.selection, document.selectedText, document.line(2),
      document.positionAt(5), document.indexAt({ line: 1, column: 99 }), document.lineCount]`,
  );
  expect(values).toEqual([
    'é😀\nab\ncd',
    { from: 5, to: 8 },
    'b\nc',
    { from: 4, to: 6, text: 'ab' },
    { line: 2, column: 2 },
    3,
    3,
  ]);
});

test.each([
  ['a|\r\nb', `document.insert('1\\n2')`, 'a1\r\n2|\r\nb'],
  ['|é b', `document.replace({ from: 2, to: 3 }, 'x')`, '|é x'],
  ['a\nb|\nc', `document.text = document.text.replace(/[ac]/g, 'xx')`, 'xx\nb|\nxx'],
  ['|ab\ncd', `document.select({ from: { line: 2, column: 2 }, to: 1 })`, 'a|b\nc[d'],
  ['|a b a', `document.select(document.findAll('A')); document.insert('xy')`, 'xy| b xy|'],
  ['abc|', `document.edit([{ from: 2, to: 2, text: '2' }, { from: 0, to: 1, text: '' }])`, 'b2c|'],
  ['|', `tw.clipboard = 'x'; await tw.run('paste', {}); document.insert(tw.clipboards[0])`, 'xx|'],
  ['|', `await tw.run('insert-text', { text: 'ab' }, { count: 2 })`, 'abab|'],
  ['|b\na\n', `tw.run('sort-lines'); tw.run('prefix-suffix-lines', { prefix: '>' })`, '|>a\n>b\n'],
  [
    '|',
    `document.setOption('autoExpandTabs', true); tw.setSetting('tabWidth', 2);
    await tw.run('insert-tab'); document.insert(String(document.getOption('tabWidth')))`,
    '  2|',
  ],
  ['a|', `tw.newDocument('b'); document.insert(tw.document.text); document.show()`, 'ab|'],
])('on %j, %s gives %j', async (before, body, expected) => {
  expect(await after(before, body)).toBe(expected);
});

test('a match says what a replacement makes of it', async () => {
  const options = { grep: true, replace: '\\U\\2\\E\\r\\1' };
  const found = `document.findAll('(.)=(.)', ${JSON.stringify(options)}).map((m) => m.replacement)`;
  expect(await evaluate('|a=b\r\nc=d', found)).toEqual(['B\na', 'D\nc']);
});

test('a match has its range and groups, and a search can be confined', async () => {
  const found = `document.find('(\\\\w)\\\\r(x)?', { grep: true, from: 2 })`;
  expect(await evaluate('|a\r\né\r\n', found)).toEqual({
    from: 2,
    to: 4,
    text: 'é\n',
    groups: ['é\n', 'é', null],
  });
});

test('markers follow edits, and can be removed', async () => {
  const steps = `(document.addMarker('gone'), document.addMarker('b', { from: 1, to: 2 }),
    document.insert('é'), document.removeMarker('gone'), document.markers)`;
  expect(await evaluate('|ab', steps)).toEqual([{ name: 'b', from: 2, to: 3 }]);
});

test('all that a script does is one step to undo, even if it fails', async () => {
  const { editor, commands, apply } = await extended('b\na\n|');
  const body = `tw.document.insert('c\\n'); await tw.run('sort-lines');\nnull.oops;`;
  await expect(apply(script(body))).rejects.toThrow(/^s\.mjs:3: TypeError: Cannot read/);
  expect(editor.document.text.string()).toBe('a\nb\nc\n');
  await commands.run('undo');
  expect(editor.document.text.string()).toBe('b\na\n');
});

test.each([
  [`await tw.run('nothing')`, 's.mjs:2: There is no command "nothing"'],
  [`tw.run('nothing')`, 's.mjs:2: There is no command "nothing"'],
  [`tw.document.select(9)`, 's.mjs:2: 9 is past the end of test'],
  [`tw.document.insert(5)`, 's.mjs:2: The text must be a string, not 5'],
  [`tw.document.edit([{ from: 0, to: 2, text: '' }, { from: 1, to: 2, text: '' }])`, 'overlap'],
  [`tw.document.txet = ''`, 's.mjs:2: TypeError'],
  [`tw.setSetting('tabWidth', 'wide')`, '"tabWidth" must be a whole number'],
  [`await tw.prompt('Name')`, 'no terminal to ask on'],
  [`throw 'plain'`, 's.mjs: plain'],
  [`\nlet 1`, 's.mjs:3: SyntaxError'],
  [`await new Promise(() => {})`, 's.mjs: it waits for what cannot happen'],
  [`await new Promise(() => setTimeout(() => { throw new Error('late'); }))`, 's.mjs:2: late'],
  [`process.exit(3)`, 's.mjs ended with status 3'],
])('%s fails with %j', async (body, message) => {
  await expect((await extended('|ab')).apply(script(body))).rejects.toThrow(message);
});

test('a script may have a byte order mark and CRLF, and one in UTF-16 is told so', async () => {
  const { apply } = await extended('|');
  const source = `\ufeff${script(`tw.document.insert('é');`).replaceAll('\n', '\r\n')}`;
  expect(await apply(source)).toBe('é|');
  await expect(apply(Buffer.from(source, 'utf16le'))).rejects.toThrow('only UTF-8');
  await expect(apply('export const x = 1;')).rejects.toThrow('default export must be a function');
});

test('the declarations name exactly what a script gets', async () => {
  const path = packagePath('types/tw.d.ts');
  const file = ts.createSourceFile(path, ts.sys.readFile(path), ts.ScriptTarget.Latest, true);
  const declared = (name: string) =>
    file.statements
      .filter(ts.isInterfaceDeclaration)
      .find((statement) => statement.name.text === name)
      .members.map((member) => {
        const isReadOnly = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Readonly;
        const kind = ts.isMethodSignature(member) ? 'method' : isReadOnly ? 'read' : 'write';
        return `${member.name.getText()} ${kind}`;
      })
      .sort();
  const actual = await evaluate(
    '|',
    `[tw, document].map((object) => Object.entries(Object.getOwnPropertyDescriptors(object))
      .map(([name, { value, set }]) =>
        name + (typeof value === 'function' ? ' method' : set ? ' write' : ' read')).sort())`,
  );
  expect(actual).toEqual([declared('Api'), declared('Document')]);
});

test("a command's values may be named as twtext's options are", async () => {
  const body = `await tw.run('sort-lines', { 'case-sensitive': true });`;
  expect((await after('a\nB\n|', body)).replace(/[[|]/g, '')).toBe('B\na\n');
});
