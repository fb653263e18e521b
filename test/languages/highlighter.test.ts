import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Edit } from '../../src/buffer/edit.ts';
import { validOffset } from '../../src/buffer/lines.ts';
import { Text } from '../../src/buffer/text.ts';
import { allLanguages, findLanguage } from '../../src/languages/catalogue.ts';
import { Highlighter } from '../../src/languages/highlighter.ts';
import { defineLanguage } from '../../src/languages/language.ts';
import type { Tokenizer } from '../../src/languages/token.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { colours, open } from './support.ts';

test.each([
  [
    'a.c',
    'int é = 1; /* 😀\r\nb */ "s"',
    ['type:int', 'number:1', 'comment:/* 😀', 'comment:b */'],
  ],
  ['a.py', 'def f():\r  return "é"', ['keyword:def', 'definition:f', 'string:"é"']],
  ['a.html', '<script>\nvar a\n</script>', ['tag:<script>', 'keyword:var']],
  ['a.md', '# Title\n*so*', ['heading:# Title', 'emphasis:*so*']],
  ['a.sh', 'echo $HOME', ['predefined:echo', 'variable:$HOME']],
  ['Makefile', 'all: $(X) # c', ['definition:all', 'variable:$(X)', 'comment:# c']],
  ['a.diff', '-a\n+b', ['deleted:-a', 'inserted:+b']],
  ['a.log', '2024-01-02 ERROR x', ['constant:2024-01-02', 'error:ERROR']],
  ['a.f', 'C note\n      END', ['comment:C note', 'keyword:END']],
  ['a.s', 'go: mov /* a\nb */', ['definition:go:', 'comment:b */']],
  ['COMMIT_EDITMSG', 'Subject\n\n# c', ['heading:Subject', 'comment:# c']],
])('%s colours %j', (name, content, expected) => {
  expect(colours(name, content)).toEqual(expect.arrayContaining(expected));
});

test('every language that has colours loads, and tokenizes without throwing', () => {
  const lines = ['if (a) { "b" } # c // d', '', '<p x="1">@e $f %g -- 12'];
  for (const language of allLanguages()) {
    const tokenizer = language.tokenizer?.();
    const state = tokenizer?.copyState(tokenizer.startState());
    const run = () => lines.forEach((line) => tokenizer?.tokenize(line, state, () => {}));
    expect(run, language.name).not.toThrow();
  }
}, 30_000);

test.each([
  ['c', 'while'],
  ['python', 'lambda'],
  ['go', 'defer'],
  ['sql', 'select'],
  ['php', 'foreach'],
])('%s offers the keyword %s', (name, keyword) => {
  expect(findLanguage(name)!.keywords()).toContain(keyword);
});

test('after any edits and partial views, the tokens are those of a fresh reading', () => {
  const pieces = ['/*', '*/', '"', 'int ', 'é', '\n', '\r', '\r\n', '{', '}', '//'];
  const content = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((a) => a.join(''));
  const step = fc.tuple(fc.nat(90), fc.nat(6), content, fc.nat(90));
  fc.assert(
    fc.property(content, fc.array(step), (initial, steps) => {
      const opened = open('a.c', initial);
      const { highlighter } = opened;
      let { text } = opened;
      for (const [start, length, insert, viewed] of steps) {
        highlighter.tokens(viewed, viewed + 30);
        const [from, to] = [
          text.characterStart(Math.min(start, text.length)),
          validOffset(text, start + length),
        ];
        const edit = Edit.of(text, [{ from, to: Math.max(from, to), insert }]);
        highlighter.edited(edit);
        text = edit.after;
      }
      const fresh = new Highlighter(highlighter.language, text).load();
      expect(highlighter.tokens(0, text.length)).toEqual(fresh.tokens(0, text.length));
    }),
    { numRuns: 300 },
  );
});

function counting(text: Text) {
  const real = findLanguage('c')!.tokenizer!();
  const tokenize = vi.fn(real.tokenize);
  const language = defineLanguage({ name: 'C', tokenizer: () => ({ ...real, tokenize }) });
  return { tokenize, highlighter: new Highlighter(language, text).load() };
}

test('a typed letter tokenizes one line', () => {
  const text = Text.of('int f(void) {\n  return one;\n}\n'.repeat(20));
  const { tokenize, highlighter } = counting(text);
  highlighter.tokens(0, text.length);
  tokenize.mockClear();
  highlighter.edited(Edit.of(text, [{ from: 24, to: 24, insert: 'x' }]));
  highlighter.tokens(0, text.length);
  expect(tokenize).toHaveBeenCalledOnce();
});

test('the end of a huge text is coloured from a nearby guess, which stands', () => {
  let text = Text.of('int a; /* b */\n'.repeat(4096));
  for (let doubling = 0; doubling < 14; doubling++) text = text.concat(text);
  const { tokenize, highlighter } = counting(text);
  expect(highlighter.tokens(text.length - 15, text.length).at(-1)?.kind).toBe('comment');
  expect(tokenize.mock.calls.length).toBeLessThan(100);
  expect(highlighter.isBehind).toBe(false);
});

test('a huge line stays plain, and the lines around it do not', () => {
  const content = `int a;\n${'int b; '.repeat(50_000)}\nlong c;`;
  expect(colours('a.c', content).filter((token) => token.startsWith('type'))).toEqual([
    'type:int',
    'type:long',
  ]);
});

test('catching up corrects a wrong guess', async () => {
  const { text, highlighter } = open('a.c', `/*\n${'int a;\n'.repeat(5000)}`);
  expect(highlighter.kindAt(text.length - 7)).toBe('type');
  expect(highlighter.isBehind).toBe(true);
  await highlighter.catchUp(UNWATCHED);
  expect(highlighter.kindAt(text.length - 7)).toBe('comment');
  expect(highlighter.isBehind).toBe(false);
});

test('catching up ends, even just after a huge line', async () => {
  const { text, highlighter } = open('a.c', `/*\n${'x'.repeat(50_000)}\nint a;`);
  highlighter.kindAt(text.length - 5);
  await highlighter.catchUp(UNWATCHED);
  expect(highlighter.kindAt(text.length - 5)).toBe('comment');
  expect(highlighter.isBehind).toBe(false);
});

test('the first drawing does not load the tokenizer', async () => {
  const highlighter = new Highlighter(findLanguage('c')!, Text.of('int'));
  expect([highlighter.tokens(0, 3), highlighter.isBehind]).toEqual([[], true]);
  await highlighter.catchUp(UNWATCHED);
  expect(highlighter.tokens(0, 3)).toEqual([{ from: 0, to: 3, kind: 'type' }]);
});

test('a mode that throws costs one line its colours', () => {
  const tokenizer: Tokenizer = {
    startState: () => null,
    copyState: () => null,
    tokenize(line, _, emit) {
      if (line === 'bad') throw new TypeError();
      emit(0, 1, 'keyword');
    },
  };
  const language = defineLanguage({ name: 'Odd', tokenizer: () => tokenizer });
  const highlighter = new Highlighter(language, Text.of('bad\nok')).load();
  expect(highlighter.tokens(0, 6)).toEqual([{ from: 4, to: 5, kind: 'keyword' }]);
});
