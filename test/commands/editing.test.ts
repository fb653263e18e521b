import { describe, expect, test } from 'vitest';
import { editorOn, run } from '../support/commands.ts';
import { marked } from '../support/marked-text.ts';

const holds = async (ids, before, after) => expect(await run(ids, before)).toBe(after);

describe('moving', () => {
  test.each([
    ['move-right', '|e\u0301x', 'e\u0301|x'],
    ['move-left', 'a👨‍👩‍👧|', 'a|👨‍👩‍👧'],
    ['move-left', '🇳🇴🇸🇪|', '🇳🇴|🇸🇪'],
    ['move-right', 'a|\r\nb', 'a\r\n|b'],
    ['move-left', 'a[bc|d', 'a|bcd'],
    ['move-down', '日本|語\nabcdef', '日本語\nabcd|ef'],
    ['move-down', '\t|a\nabcdef', '\ta\nabcd|ef'],
    ['move-down move-down', 'abc|d\r\rabcd', 'abcd\r\rabc|d'],
    ['move-down', 'a|bc', 'abc|'],
    ['move-up', 'ab|c', '|abc'],
    ['move-word-right', '|, naïve_x y', ', naïve_x| y'],
    ['move-word-left', 'one two\n  |', 'one |two\n  '],
    ['move-word-part-right move-word-part-right', '|parseHTTPReply', 'parseHTTP|Reply'],
    ['move-word-part-left move-word-part-left', 'parseHTTPReply|', 'parse|HTTPReply'],
    ['move-word-part-left', 'snake_case_|', 'snake_|case_'],
    ['move-to-line-end', '|ab\r\ncd', 'ab|\r\ncd'],
    ['move-to-indentation', '\t ab|', '\t |ab'],
    ['move-paragraph-down', 'a|\nb\n \nc', 'a\nb\n| \nc'],
    ['move-paragraph-up', 'a\nb\n\n|c', '|a\nb\n\nc'],
    ['go-to-center-line', '|1\n2\n3\n4\n5', '1\n2\n|3\n4\n5'],
  ])('%s turns %j into %j', holds);

  test('a motion can extend the selection', async () => {
    expect(await run('move-word-right move-right', '|ab cd', { extend: true })).toBe('[ab |cd');
  });

  test.each([
    ['2', 'ab\n|日本語\n'],
    ['2:3', 'ab\n日本|語\n'],
    ['2:99', 'ab\n日本語|\n'],
    ['99', 'ab\n日本語\n|'],
  ])('Go to Line %s', async (line, after) => {
    expect(await run('go-to-line', 'ab\n日本語\n', { line })).toBe(after);
  });

  test('a negative count goes the other way', async () => {
    const { editor, commands } = editorOn('abcd|e');
    await commands.run('move-right', {}, { count: -3 });
    expect(marked(editor.view)).toBe('a|bcde');
  });
});

describe('selecting', () => {
  test.each([
    ['select-word', 'one t|wo', 'one [two|'],
    ['select-line', 'a\nb|c\nd', 'a\n[bc\n|d'],
    ['select-line select-line', '|a\nb\nc', '[a\nb\n|c'],
    ['select-paragraph', 'a\n\nb|\nc\n\nd', 'a\n\n[b\nc\n|\nd'],
    ['add-cursor-below add-cursor-below', 'a|b\nab', 'a|b\na|b'],
    ['add-cursor-above', 'ab\na|b', 'a|b\na|b'],
    ['add-next-occurrence add-next-occurrence', 'a.b x a|b Ab ab', 'a.b x [ab| Ab [ab|'],
    ['extend-rectangle-down', 'a[bc|d\nefgh', 'a[bc|d\ne[fg|h'],
    ['rectangular-selection', 'a[bc\nx\nde|f', 'a[b|c\nx|\nd[e|f'],
    ['add-cursor-below cancel', 'a|b\nab', 'ab\na|b'],
  ])('%s turns %j into %j', holds);
});

describe('changing', () => {
  test.each([
    ['delete-backward', 'a👍🏽|', 'a|'],
    ['delete-backward', 'a\r\n|b', 'a|b'],
    ['delete-forward', '|ab\n|cd', '|b\n|d'],
    ['delete-backward', 'a|b|', '|'],
    ['delete-word-backward', 'one two |', 'one |'],
    ['delete-word-part-forward', '|fooBar', '|Bar'],
    ['delete-to-line-end', 'a|b\nc', 'a|\nc'],
    ['delete-to-line-end', 'a|\nc', 'a|c'],
    ['delete-to-document-start', 'a\nb|c', '|c'],
    ['delete-forward', 'a\r|x\nb', 'a|\r\nb'],
    ['insert-line-break', '\t a|b\r\n', '\t a\r\n\t |b\r\n'],
    ['insert-line-break', '  |  a', '  \n  |  a'],
    ['insert-tab', '[a\n\nb\n|c', '[\ta\n\n\tb\n|c'],
    ['shift-left', '[\ta\n      b\n c|', '[a\n  b\nc|'],
    ['shift-left-one-space', '\ta|', '   a|'],
    ['shift-right-one-space', '\ta|', '\t a|'],
    ['move-lines-down', 'a|\r\nb', 'b\r\na|'],
    ['move-lines-up', 'a\n[b\nc\n|d', '[b\nc\n|a\nd'],
    ['move-lines-up', 'a|\nb', 'a|\nb'],
    ['move-lines-down', 'a\nb|\n', 'a\nb|\n'],
    ['duplicate-lines', 'a\nb|', 'a\nb\nb|'],
    ['duplicate-lines', 'a|\nx\nb|\n', 'a\na|\nx\nb\nb|\n'],
    ['delete-lines', 'a\nb|c\nd', 'a\n|d'],
    ['delete-lines', 'a\nb|', 'a|'],
  ])('%s turns %j into %j', holds);

  test('Tab reaches the next stop with spaces when tabs are expanded', async () => {
    expect(await run('insert-tab', '日|', {}, { autoExpandTabs: true })).toBe('日  |');
  });
});

describe('clipboards', () => {
  test.each([
    ['cut move-to-line-end paste', '[ab|c', 'cab|'],
    ['copy move-to-line-end paste', '[a|1\n[b|2', 'a1a|\nb2b|'],
    ['rectangular-selection cut move-to-document-start paste', 'x[ab\nyc|d', 'axb\nc|yd'],
    ['rectangular-selection copy move-to-document-end paste', '[a\nb|', 'a\nba\n b|'],
    ['copy move-to-document-start paste-column', '12\n34\n[a\nbb|', 'a 12\nbb|34\na\nbb'],
    ['cut move-right select-word cut-and-append paste', '[a| b', ' ab|'],
    ['cut move-right select-word cut paste paste-previous-clipboard', '[a| b', ' a|'],
    ['cut move-right select-word cut previous-clipboard paste', '[a| b', ' a|'],
  ])('%s turns %j into %j', holds);

  test('pasted line breaks take the form of the document', async () => {
    const { editor, commands } = editorOn('[a\nb|');
    await commands.run('copy');
    editor.newDocument().options.defaultLineEnding = 'crlf';
    await commands.run('paste');
    expect(marked(editor.view)).toBe('a\r\nb|');
  });
});

describe('undo', () => {
  async function typed(before, text) {
    const setting = editorOn(before);
    for (const letter of text) await setting.commands.run('insert-text', { text: letter });
    return setting;
  }

  test('takes typing back a word at a time', async () => {
    const { editor, commands } = await typed('|', 'one two');
    await commands.run('undo');
    expect(marked(editor.view)).toBe('one|');
  });

  test('restores the selection, and redo the one after', async () => {
    const { editor, commands } = await typed('a[bc|', 'xy');
    await commands.run('undo');
    expect(marked(editor.view)).toBe('a[bc|');
    await commands.run('redo');
    expect(marked(editor.view)).toBe('axy|');
  });

  test('leaves a document unmodified only at the saved revision', async () => {
    const { editor, commands } = await typed('|', 'a');
    const { document } = editor;
    document.markSaved();
    await commands.run('insert-text', { text: 'b' });
    expect(document.isModified).toBe(true);
    await commands.run('undo');
    expect(document.isModified).toBe(false);
    await commands.run('undo');
    await commands.run('clear-undo-history');
    expect(document.isModified).toBe(true);
    await expect(commands.run('redo')).rejects.toThrow('Nothing to redo');
  });

  test('keeps what a pipe has delivered since the edit', async () => {
    const { editor, commands } = await typed('|one\n', 'x');
    editor.document.append(editor.view.text.slice(1));
    await commands.run('undo');
    expect(marked(editor.view)).toBe('|one\none\n');
    await commands.run('redo');
    expect(marked(editor.view)).toBe('x|one\none\n');
  });
});
