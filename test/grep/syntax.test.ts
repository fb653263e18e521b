import { describe, expect, test } from 'vitest';
import { PatternError } from '../../src/grep/pattern.ts';
import { grep, marked, unmarked } from './support.ts';

const r = String.raw;

test.each([
  [r`\Qa.b\E+`, 'axb «a.bb»'],
  [r`\x41\x{3b1}\o{102}\103\cI\e\N{U+44}`, '«AαBC\t\x1bD»'],
  [r`\h+\v\N`, 'a« \u00a0\nb»'],
  [r`a\Rb`, '«a\nb» «a\u2028b»'],
  [r`\X`, '«e\u0301»«👩‍🚀»«x»'],
  [r`\G\d`, '«1»«2» 3'],
  [r`key=\K\w+`, 'key=«one» two'],
  [r`\p{Greek}+|\p{lu}\P{L}`, '«αβ» «B2» b2'],
  [r`\p{sc=old italic}|\p{^Any}|\p{L&}\p{Xan}`, '«𐌀» «a1»'],
  [r`(?i)straße|ǆ`, '«STRAẞE» «ǅ» STRASSE'],
  [r`é(?i)é`, '«éÉ» ÉÉ'],
  [r`[^\W\d]+`, '«año»2«_b»'],
  [r`[[:<:]]a|b[[:>:]]`, '«a»a b«b»'],
  [r`x{,2}y{ 1 }|z{|z{1,`, 'x«xxy» «z{»'],
  [r`(?U)<.+>|\[.+?]`, '«<a>»«<b>» «[a][b]»'],
  [r`(?xx)[a b]+`, '«ab» «a»'],
  [r`(?i)a(?^)b`, '«Ab» AB'],
  [r`(?n)(a)(?<x>b)\1`, 'aba «abb»'],
  [r`\d++\d|(?>ab|a)b`, '123 ab «abb»'],
  [r`(?<=a|bc{1,3})x`, 'a«x» bcc«x» bx'],
  [r`(*plb:a)b(*nla:c)`, 'a«b» abc'],
  [r`(a)?b\1`, 'b «aba»'],
  [r`(?i)(é)\1`, '«éÉ»'],
  [r`(a)(b)\g{-2}\g2\g{1}`, '«ababa»'],
  [r`(?<n>a)\k<n>\k'n'\k{n}\g{n}(?P=n)`, '«aaaaaa»'],
  [r`(?+1)-(\d)(?-1)\g<1>`, '«1-234»'],
  [r`(?|(a)|(b))\1`, '«aa» «bb» ab'],
  [r`(?|(a)|(b))(?1)`, '«ba» bb'],
  [r`(?J)(?:(?<n>a)|(?<n>b))\k<n>`, '«aa» «bb» ab'],
  [r`(?(DEFINE)(?<two>\d\d))(?&two):(?P>two)`, '1«23:45»6'],
  [r`^((.)(?1)\2|.?)$`, '«level»\nlever'],
  [r`(?(R)\d|<(?R)>)`, '«<1>» 2'],
  [r`(?<q>')?\w(?(<q>)')`, "«'a'» '«b»"],
  [r`".*?"(*SKIP)(*F)|\w+`, '«a» "b c" «d»'],
  [r`a+(*COMMIT)b`, 'aac aab'],
  [r`a+(*PRUNE)ab|c`, 'aab «c»'],
  [r`(?:a+(*THEN)ab|aa)`, '«aa»b'],
  [r`a(*MARK:m)a(*SKIP:m)x|.`, 'a«a»«b»'],
  [r`a(?:b(*ACCEPT)|c)d`, '«ab»d «acd»'],
  [r`(?<=(a(*ACCEPT)b))c`, 'a«c»'],
  [r`|a`, '«»«a»«»'],
  [r`\B`, '«»😀«»'],
  [r`^`, '«»a\n«»\n«»b\u2028c\n'],
  [r`\w+x`, 'aa «bx» «cxx»'],
])('%s finds %j', (find, expected) => {
  expect(marked(grep(find), unmarked(expected))).toBe(expected);
});

test.each([
  [r`(?:(a)|b)+`, 'ab', ['ab', 'a']],
  [r`(a*)*`, 'b', ['', '']],
  [r`(a|)+`, 'aa', ['aa', '']],
  [r`(?<=(\w){2})c`, 'abc', ['c', 'b']],
  [r`(?>(a))(b)`, 'ab', ['ab', 'a', 'b']],
  [r`(\w)(?1)`, 'ab', ['ab', 'a']],
  [r`(a(*ACCEPT)b)(c)`, 'abc', ['a', 'a', undefined]],
])('%s on %j captures as PCRE does', (find, subject, groups) => {
  expect([...grep(find).exec(subject)!.groups]).toEqual(groups);
});

test('a pattern that V8 would take seconds to compile is kept from it', () => {
  const pattern = grep(r`\b\w+\b `.repeat(300));
  expect(pattern.engine.nativeFor('é')).toBeUndefined();
  expect(pattern.exec('é '.repeat(300))?.end).toBe(600);
});

test('a sticky match begins at its index and sees what is before it', () => {
  for (const find of [r`(?<=a)(?<n>b)`, r`(?<=a)\K(?<n>b)`]) {
    const pattern = grep(find);
    expect(pattern.matchAt('abab', 2)).toBeUndefined();
    const match = pattern.matchAt('abab', 3)!;
    expect(match.bounds(pattern.groupNamed('n', match)!)).toEqual([3, 4]);
  }
});

test.each([
  [r`struct \w+_ops\b`, { text: 'struct ', caseSensitive: true }],
  [r`a(?i)(bc)+d?`, { text: 'bc', caseSensitive: false }],
  [r`ab|cd`, undefined],
])('%s requires %j', (find, literal) => {
  expect(grep(find).requiredLiterals[0]).toEqual(literal);
});

describe('without grep', () => {
  test.each([
    [r`a.(`, 'ab( «a.(»'],
    [r`\t\x41\X42\\\r\n\f`, '«\tAB\\\n\n\f»'],
    [r`\xZ\d` + '\\', r`«\xZ\d` + '\\»'],
  ])('%s finds %j', (find, expected) => {
    expect(marked(grep(find, { grep: false }), unmarked(expected))).toBe(expected);
  });

  test('an entire word has no letter of any script beside it', () => {
    const pattern = grep('pur', { grep: false, entireWord: true, caseSensitive: false });
    expect(marked(pattern, 'Pur purée pur_e (pur)')).toBe('«Pur» purée pur_e («pur»)');
  });

  test('text too long for a RegExp is found', () => {
    const long = 'abc é '.repeat(20_000);
    expect(grep(long, { grep: false, caseSensitive: false }).exec(`x${long}`)?.start).toBe(1);
  });
});

describe('refusals', () => {
  test.each([
    ['ab(cd', 2, 'Missing )'],
    ['ab)', 2, 'No ('],
    ['a[b', 1, 'Missing ]'],
    ['a**', 2, 'Nothing to repeat'],
    ['a[z-a]', 2, 'out of order'],
    ['a{3,2}', 1, 'out of order'],
    ['a{70000}', 1, 'at most 65,535'],
    ['a\\', 1, 'backslash'],
    [r`(a)\2`, 3, 'no group 2'],
    [r`\k<who>`, 3, 'named who'],
    ['(?<n>a)(?<n>b)', 7, '(?J)'],
    ['x(?<=a+)', 1, 'limited length'],
    [r`(?=a\K)`, 4, r`\K`],
    [r`\p{Klingon}`, 0, 'property'],
    ['[[:vowel:]]', 1, 'POSIX class'],
    ['[:alpha:]', 0, 'inside a class'],
    [r`\x{110000}`, 0, 'No Unicode character'],
    [r`a\C`, 1, r`\C`],
    [r`\y`, 0, r`\y`],
    ['(?C1)', 0, 'Callouts'],
    ['(*napla:a)', 0, 'Non-atomic'],
    ['(*NUL)a', 0, '(*NUL)'],
    ['(a)(?(1)a|b|c)', 3, 'two branches'],
  ])('%s is refused at %i', (find, index, reason) => {
    const message = expect.stringContaining(`“${find}”`);
    expect(() => grep(find)).toThrow(
      expect.objectContaining({ index, message, reason: expect.stringContaining(reason) }),
    );
  });

  test('size has limits, and a message stays one short line', () => {
    expect(() => grep('(\n'.repeat(50_000))).toThrow(/^Groups can nest only 250 deep.{0,200}$/);
    expect(() => grep('()'.repeat(10_001))).toThrow('only 10,000 groups');
    expect(() => grep('a'.repeat(250_001))).toThrow(PatternError);
  });

  test('the deepest nesting and a long chain of calls still work', () => {
    expect(grep(`${'(?:x|('.repeat(125)}a${')++b?)*'.repeat(125)}`).exec('a')?.end).toBe(1);
    expect(grep(`^(?:(?1))+(?(DEFINE)${'(a?(?+1))'.repeat(1500)}(b))`).exec('ab')?.end).toBe(2);
  });

  test('endless recursion is named', () => {
    expect(() => grep('(a|(?1)b)c').exec('bc')).toThrow('Group 1 of the pattern calls itself');
  });
});
