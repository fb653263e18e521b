import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Edit } from '../../src/buffer/edit.ts';
import { Text } from '../../src/buffer/text.ts';
import { enclosingPair, pairAt } from '../../src/languages/balance.ts';
import { findLanguage } from '../../src/languages/catalogue.ts';
import { toggleComments } from '../../src/languages/comment.ts';
import { completionsAt } from '../../src/languages/completion.ts';
import { lookUpReference } from '../../src/languages/reference.ts';
import { findDefinitions, locateDefinition } from '../../src/languages/tags.ts';
import { Cancelled } from '../../src/runtime/errors.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { scratchFolder } from '../support/scratch.ts';
import { open } from './support.ts';

/** Each pair of `|` is a range. */
function marked(file: string, source: string) {
  const parts = source.split('|');
  const offsets = parts.map((_, index) => Buffer.byteLength(parts.slice(0, index).join('')));
  const ranges = offsets.flatMap((from, index) =>
    index % 2 ? { from, to: offsets[index + 1]! } : [],
  );
  return { ...open(file, parts.join('')), ranges };
}

describe('Balance', () => {
  test.each([
    ['a.c', 'f(a, ")", ||b /* ( */)', 'a, ")", b /* ( */'],
    ['a.c', '{ f(|a|) }', ' f(a) '],
    ['a.c', '[ (a|) (b|) ]', ' (a) (b) '],
    ['a.c', '( a|| ]', undefined],
    ['a.txt', '“it’s ||the dogs’ é”', 'it’s the dogs’ é'],
    ['a.txt', '(‘a ||b’)', 'a b'],
  ])('in %s, %j selects %j', async (file, source, expected) => {
    const { text, ranges, highlighter } = marked(file, source);
    const inner = (await enclosingPair(text, ranges[0]!, UNWATCHED, { highlighter }))?.inner;
    expect(inner && text.string(inner.from, inner.to)).toBe(expected);
  });

  test('a long search can be cancelled', async () => {
    const text = Text.of(`{${'f(a);\n'.repeat(1000)}}`);
    const job = { ...UNWATCHED, signal: AbortSignal.abort() };
    await expect(enclosingPair(text, { from: 5000, to: 5000 }, job)).rejects.toThrow(Cancelled);
  });

  test('a delimiter finds its partner either way, within reach', () => {
    const text = Text.of('{ (a) }');
    expect([0, 6].map((at) => pairAt(text, at)?.outer)).toEqual(Array(2).fill({ from: 0, to: 7 }));
    expect([pairAt(text, 1), pairAt(text, 0, { reach: 3 })]).toEqual([undefined, undefined]);
  });
});

describe('Un/Comment', () => {
  function toggled(file: string, source: string) {
    const { text, ranges, highlighter } = marked(file, source);
    const changes = toggleComments(text, ranges, (at) => highlighter.commentMarkersAt(at));
    return Edit.of(text, changes).after.string();
  }

  test.each([
    ['a.py', '|  a\r\n\r\n    b\r\n|c', '  # a\r\n\r\n  #   b\r\nc'],
    ['a.py', '|  # a\n  #b|', '  a\n  b'],
    ['a.py', '|# a\nb|', '# # a\n# b'],
    ['a.py', 'a||b||c\n||', '# abc\n# '],
    ['a.c', 'x = |/* a */|;', 'x = a;'],
    ['a.css', '  a||b {}', '  /* ab {} */'],
    ['a.css', '|/* a */\n/* b */|', 'a\nb'],
    ['a.css', 'a|| b||', '/* a b */'],
    ['a.html', '<script>\n||a()\n</script>', '<script>\n// a()\n</script>'],
    ['a.html', '||<script>\n</script>', '<!-- <script> -->\n</script>'],
    ['a.php', '<?php\n||a();', '<?php\n// a();'],
    ['a.php', '||<?php a();', '// <?php a();'],
    ['a.f', '||      CALL A', 'C       CALL A'],
  ])('in %s, %j becomes %j', (file, before, after) => {
    expect(toggled(file, before)).toBe(after);
  });

  test('refuses to nest block comments, or to guess at markers', () => {
    expect(() => toggled('a.css', '|a /* b */ c|')).toThrow('already holds “*/”');
    expect(() => toggled('a.txt', '||a')).toThrow('no comment markers');
  });
});

describe('Find Definition', () => {
  test('reads the nearest tags file, and finds a line that has moved', async () => {
    const tags = 'go\tsrc/a.c\t/^int go(a \\/ b)$/;"\tf\tline:1\r\ngone\tb.c\t1\ngo\tb.c\t2;"\td';
    const folder = scratchFolder({ tags, 'src/a.c': '' });
    const found = await findDefinitions('go', join(folder, 'src'), UNWATCHED);
    expect(found.map(({ path }) => path)).toEqual([join(folder, 'src/a.c'), join(folder, 'b.c')]);
    const text = Text.of('é\n go\nint go(a / b)\n');
    const offsets = found.map((definition) => locateDefinition(text, definition, UNWATCHED));
    expect(await Promise.all(offsets)).toEqual([11, 4]);
  });

  test('says when there is no tags file', async () => {
    expect(await findDefinitions('a', scratchFolder(), UNWATCHED)).toBeUndefined();
  });
});

describe('Find in Reference', () => {
  const ruby = findLanguage('ruby')!;

  test('passes the symbol as one argument, or encoded in a URL', () => {
    expect(lookUpReference(ruby, 'a; b')).toEqual({ commands: [['ri', '-T', 'a; b']] });
    expect(lookUpReference(ruby, 'a&$1', 'https://example.org/?q=__SYMBOLNAME__')).toEqual({
      url: 'https://example.org/?q=a%26%241',
    });
  });

  test('refuses what would be an option', () => {
    expect(() => lookUpReference(ruby, '--server')).toThrow('not a symbol');
  });
});

test('completion offers near words, then keywords, other texts and other cases', () => {
  const { text, ranges } = marked('a.txt', 'réel Rébus répond ré|| x x x x x rétro');
  const { from, words } = completionsAt(text, ranges[0]!.from, ['réserve'], [Text.of('réseau')]);
  expect(text.string(from, ranges[0]!.from)).toBe('ré');
  expect(words).toEqual(['répond', 'rétro', 'réel', 'réserve', 'réseau', 'Rébus']);
});
