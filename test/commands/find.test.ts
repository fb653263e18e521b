import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { NO_SEARCH } from '../../src/editor/find/query.ts';
import { replaceAllIn } from '../../src/editor/find/replace-all.ts';
import { replaceInRuns } from '../../src/editor/find/replace-stream.ts';
import { findState } from '../../src/editor/find/state.ts';
import { Cancelled } from '../../src/runtime/errors.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { editorOn, run } from '../support/commands.ts';
import { marked } from '../support/marked-text.ts';

const grep = (find: string, replace?: string) => ({
  find,
  grep: true,
  ...(replace && { replace }),
});

describe('finding', () => {
  test.each([
    ['find-next', '|a b a', { find: 'a' }, '[a| b a'],
    ['find-next find-next', '|a b A', { find: 'a' }, 'a b [A|'],
    ['find-next', '|A a', { find: 'a', caseSensitive: true }, 'A [a|'],
    ['find-next', '|ab a', { find: 'a', entireWord: true }, 'ab [a|'],
    ['find-next', 'a |b', { find: 'a', wrap: true }, '[a| b'],
    ['find-next find-next', '|a\r\nb\r\n', grep('$'), 'a\r\nb|\r\n'],
    ['find-previous', 'a a [a|', { find: 'a' }, 'a [a| a'],
    ['find-previous', '|b a a', { find: 'a', wrap: true }, 'b a [a|'],
    ['select-all-matches', '|a b a', { find: 'a' }, '[a| b [a|'],
    ['find-selected-text', '[a.| ab a.', {}, 'a. ab [a.|'],
    ['find-selected-text', 'o|ne two one', {}, 'one two [one|'],
    ['find-previous-selected-text', '\\t \t [\\t|', {}, '[\\t| \t \\t'],
    ['use-selection-for-find-grep find-next', '[a.| ab a.', {}, 'a. ab [a.|'],
  ])('%s on %j with %j gives %j', async (ids, before, values, after) => {
    expect(await run(ids, before, values)).toBe(after);
  });

  test('Selection Only keeps to what the user selected while matches are selected', async () => {
    const values = { find: 'a', selectionOnly: true, wrap: true };
    expect(await run('find-next find-next find-next', 'a [ a a | a', values)).toBe('a  [a| a  a');
    expect(await run('find-previous', 'a [ a a | a', values)).toBe('a  a [a|  a');
  });

  test.each([
    ['find-next', { find: 'z', wrap: true }, '“z” was not found'],
    ['find-next', {}, 'There is nothing to search for'],
    ['replace-all', {}, 'There is nothing to search for'],
    ['find-next', grep('a('), 'at character 2'],
    ['replace-all-in-selection', { find: 'a' }, 'Nothing is selected'],
  ])('%s with %j says %j', async (id, values, message) => {
    await expect(run(id, '|a', values)).rejects.toThrow(message);
  });

  test('Use Selection for Replace (grep) leaves both fields meaning what they did', async () => {
    const { editor, commands } = editorOn('a. ab [&\\1|');
    findState(editor).set({ find: 'a.' });
    await commands.run('use-selection-for-replace-grep');
    await commands.run('replace-all');
    expect(editor.view.text.string()).toBe('&\\1 ab &\\1');
  });

  test('Extract lists the matches, or their grep replacements, in a new document', async () => {
    expect(await run('extract', 'a1\r\nb22', grep('\\d+'))).toBe('|1\r\n22\r\n');
    expect(await run('extract', 'a1 b2', grep('(.)(\\d)', '\\2\\1'))).toBe('|1a\n2b\n');
  });
});

describe('replacing', () => {
  test.each([
    ['replace', '[a| a', { find: 'a', replace: 'bb' }, '[bb| a'],
    ['replace', '[x| a', { find: 'a', replace: 'b' }, 'x [a|'],
    ['replace', 'foo: [bar|', grep('(?<=foo: )b(ar)', '\\1'), 'foo: [ar|'],
    ['replace replace', '|id=1', grep('id=\\K\\d', '<&>'), 'id=[<1>|'],
    ['replace-and-find-next', '[a| a', { find: 'a', replace: 'aa' }, 'aa [a|'],
    ['replace-to-end', 'a [a| a', { find: 'a', replace: 'b' }, 'a [b| b'],
    ['replace-all', 'a|\r\nb\r\n', grep('^', '\\n'), '\r\na|\r\n\r\nb\r\n'],
    ['replace-all-in-selection', 'a [a a| a', { find: 'a', replace: 'b' }, 'a [b b| a'],
    ['replace-all-in-selection', '[a|a\n[a|a', { find: 'a', replace: 'b' }, '[b|a\n[b|a'],
  ])('%s on %j with %j gives %j', async (ids, before, values, after) => {
    expect(await run(ids, before, values)).toBe(after);
  });

  test('Replace to End goes on after the replacement just made', async () => {
    const { editor, commands } = editorOn('[a| a');
    await commands.run('replace', { find: 'a', replace: 'aa' });
    await commands.run('replace-to-end');
    expect(editor.view.text.string()).toBe('aa aa');
  });

  test('a script’s Replace All leaves the current search alone, and is not confined', async () => {
    const { editor, commands } = editorOn('[a| a');
    Object.assign(findState(editor), { selectionOnly: true }).set({ find: 'mine' });
    await commands.run('replace-all', { find: 'a', replace: 'b' });
    expect([editor.view.text.string(), findState(editor).search.find]).toEqual(['b b', 'mine']);
  });

  test('very many matches are one step to undo, and the cursor keeps its place', async () => {
    const before = `${'a,'.repeat(50_000)}|a`;
    const { editor, commands } = editorOn(before);
    await commands.run('replace-all', { find: ',', replace: '--' });
    expect(marked(editor.view)).toBe(`${'a--'.repeat(50_000)}|a`);
    await commands.run('undo');
    expect(marked(editor.view)).toBe(before);
    expect(editor.document.history.canUndo).toBe(false);
  });

  test('a Replace All that is cancelled half way changes nothing', async () => {
    const { view } = editorOn('a'.repeat(200_000)).editor;
    const { text } = view;
    const controller = new AbortController();
    const job = {
      signal: controller.signal,
      progress: (done) => done > 99_000 && controller.abort(),
    };
    const spans = [{ from: 0, to: text.length }];
    const replacing = replaceAllIn(view, { ...NO_SEARCH, find: 'a' }, spans, job);
    await expect(replacing).rejects.toThrow(Cancelled);
    expect(view.text).toBe(text);
  });

  const texts = fc.string({ unit: fc.constantFrom('a', 'é', ' ', '\n', '\r\n'), maxLength: 12 });
  const searches = fc.record({
    find: fc.constantFrom('^', '$', '^ ', 'a*', '(?<=a)a', '\\b', 'a\\n', '\\A.', '.\\Z', '(?<!a)'),
    replace: fc.constantFrom('', 'a', ',', '&&'),
    grep: fc.constant(true),
  });

  test('one at a time agrees with Replace All', async () => {
    await fc.assert(
      fc.asyncProperty(texts, searches, async (text, search) => {
        const { editor, commands } = editorOn(text);
        let isOver = false;
        editor.notified.on(() => (isOver = true));
        await commands.run('find-next', grep(search.find)).catch(() => (isOver = true));
        while (!isOver) await commands.run('replace-and-find-next', search);
        const all = await run('replace-all', text, search);
        expect(editor.view.text.string()).toBe(all.replace('|', ''));
      }),
    );
  });

  test('streaming a line at a time agrees with Replace All', async () => {
    await fc.assert(
      fc.asyncProperty(texts, searches, async (text, search) => {
        async function* lines() {
          for (const line of text.split(/(?<=\n)/)) yield Text.of(line);
        }
        const chunks = [];
        for await (const chunk of replaceInRuns(
          lines(),
          { ...NO_SEARCH, ...search },
          'lf',
          UNWATCHED,
        ))
          chunks.push(chunk);
        const all = await run('replace-all', text, search);
        expect(Buffer.concat(chunks).toString()).toBe(all.replace('|', ''));
      }),
    );
  });
});
