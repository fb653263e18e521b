/** What a reader of TextWrangler's chapter on grep will try, in the order of its topics. */
import { expect, test } from 'vitest';
import { compileReplacement, escapeReplacement } from '../../src/grep/replacement.ts';
import { grep, marked, replaced, unmarked } from './support.ts';

const r = String.raw;

test.each([
  ['a word by its ends', r`\bB\w*t\b`, '«Boat» «Bat» Both'],
  ['a dot stops at a line break', 'o.e', '«one» o\ne'],
  ['a line by its start', '^To: Ops.*', 'Cc: To: Ops\n«To: Ops, urgent»'],
  ['$ leaves the line break', 'end$', '«end»\nending'],
  [r`\r takes the line break`, r`end\r`, '«end\n»end'],
  ['a whole line', '^tea$', 'teapot\n«tea»\nmint tea'],
  ['the ends of the document', r`\A.|.\Z`, '«a»b\nc«d»\n'],
  ['the very end', r`.\z`, 'ab\n'],
  ['word boundaries', r`\bcat\b|\Bdog`, '«cat» scatter dog hot«dog»'],
  ['a class is one character', '[pear]', '«r»i«p»«e» fig'],
  ['ranges and negation', '[a-c][^0-9]', '«ax» a1 dx'],
  ['] first, ^ later and - at an end are members', '[]x^-]+', 'a«]^-x»'],
  ['a range can start at -', '[--/]+', 'a«-./»'],
  ['escaped members', r`[a\-z\]]+`, 'b«a-z]»'],
  ['characters that do not print', r`\t\f\a\cC[\b]\e\x21\x{3042}\\`, '«\t\f\x07\x03\b\x1b!あ\\»'],
  ['shorthand classes', r`\d\D\s\S\w\W`, '«1a b_!»'],
  ['* succeeds with nothing', 'o*', '«»m«oo»«»'],
  ['+ needs one', 'o+', 'm«ooo»n'],
  ['counts', r`\b(?:a{2}|b{2,}|c{1,2})\b`, '«aa» aaa «bbb» «c» ccc'],
  ['escaped operators', r`\$\d+\.\d\d\+?`, '«$4.50+» 4.50'],
  ['a repeated word', r`(\w+) \1\b`, '«so so» so-so'],
  ['a named group again', r`(?P<mark>['"]).*?(?P=mark)`, `«"it's"» 'x`],
  ['alternatives', 'red|gr(a|e)y', '«red» «grey» «gray» groy'],
  ['the longest match', '<.+>', '«<i>a</i>» b'],
  ['a lazy repeat', '<.+?>', '«<i>»a«</i>»'],
  ['lazy between tags', '<i>.*?</i>', '«<i>a</i>» and «<i>b</i>»'],
  ['lazy counts', 'ab??|c{2,3}?', '«a»b «cc»c'],
  ['identifiers', '[a-z][a-zA-Z0-9]*', '_«maxSize2» 9'],
  ['identifiers that may start with _', '[a-z_][a-zA-Z0-9]*', '«_max»«_size»'],
  ['identifiers with _ inside', '[a-zA-Z][a-zA-Z0-9_]*', '_«Max_size»'],
  ['greedy quotes', '".*"', '«"a", "b, c"»'],
  ['lazy quotes', '".+?"', '«"a"», «"b, c"»'],
  ['a null', r`\x{0}`, 'a«\0»'],
  ['octal codes', r`\040\07\08`, '« \x07\x008»'],
  ['a high number with no such group is octal', r`\11\011`, '«\t\t»'],
  ['a high number with such a group refers to it', r`${'(.)'.repeat(11)}\11`, '«abcdefghijkk»'],
  ['a high number that is not octal follows a null', r`\81`, '«\x0081»'],
  ['POSIX classes', '[[:upper:]][[:lower:]]+[[:punct:]][[:^digit:]]', '«Élan!x» Elan!1'],
  ['a comment', 'sun(?# not moon)rise', '«sunrise»'],
  ['(?i) overrides the setting', '(?i)abc', '«AbC»'],
  ['(?-m) anchors to the document', '(?-m)^.|.$', '«a»b\nc«d»'],
  ['(?s) takes everything', '(?s).+', '«a\nb\n»'],
  ['free spacing', '(?x) a b # one\n c # two \\r d', '«abcd» a b'],
  ['options on and off at once', '(?i-msx)a .', '«A b» A \n'],
  ['an option ends with its group', '(x(?i)y)z', '«xYz» xYZ XYz'],
  ['an option goes on into later branches', '(x(?i)y|z)', '«xY» «Z» XY'],
  ['an option for one group', '(?i:mon|tues)day', '«MONday» «Tuesday» MONDAY'],
  ['lookahead', r`\w+(?=:)`, '«key»: value'],
  ['negative lookahead', 'sun(?!set)', 'sunset «sun»rise'],
  ['lookahead does not look back', '(?!sun)set', 'sun«set»'],
  ['negative lookbehind', '(?<!sun)set', 'sunset up«set»'],
  ['lookbehind with branches of two lengths', '(?<=Dr|Prof) X', 'Dr« X» Prof« X» Mr X'],
  ['lookbehind that TextWrangler would refuse', '(?<!hens?|ox(en|))!', 'hens! oxen! cow«!»'],
  ['two assertions at one place', r`(?<=\d{3})(?<!000)x`, '120«x» 000x 120abcx'],
  ['assertions of different lengths', r`(?<=\d{3}...)(?<!000)x`, '120abc«x» 120000x'],
  ['lookbehind in lookbehind', '(?<=(?<!a)b)c', 'abc b«c»'],
  ['lookahead in lookbehind', r`(?<=\d{3}(?!000)...)x`, '120abc«x» 120000x'],
  ['a condition on a group', '((hot)|(iced))(?(2) tea)?', '«iced» tea «hot tea»'],
  ['a condition on an assertion', r`\d+(?(?<=[05]) yes| no)`, '«15 yes» «7 no» 7 yes 10 no'],
  ['a once-only group gives nothing back', r`(?>\d+)0|(?>\d+)px`, '100 «12px»'],
  ['a once-only line, tested at its end', '^(?>.*)(?<=done)', '«all done»\nnot done yet'],
  ['a once-only group fails quickly', r`((?>\D+)|<\d+>)*[!?]`, 'z'.repeat(60)],
  ['balanced brackets', r`\(((?>[^()]+)|(?R))*\)`, 'f«(a(b)c)» (d'],
])('%s', (_, find, expected) => {
  expect(marked(grep(find), unmarked(expected))).toBe(expected);
});

test.each([
  [
    'the whole match',
    r`Nimbus \w+`,
    '&®',
    'Nimbus Kites, Nimbus Rope',
    'Nimbus Kites®, Nimbus Rope®',
  ],
  ['the match, and an ampersand', 'a', r`\0\&$1`, 'a', 'a&$1'],
  [
    'constants',
    r`#define[ \t]+(.+)[ \t]+(\d+)[^0-9]*$`,
    r`const \1 = \2;`,
    '#define DEPTH 12 // cm',
    'const DEPTH = 12;',
  ],
  [
    'labels',
    r`([a-z ]+):[ \t]+([a-z ]+)`,
    r`\1("\2")`,
    'home port: \tlong bay',
    'home port("long bay")',
  ],
  [
    'headings',
    r`^(\d+\.\d+\.?\d*\.?\d*)[ \t]+([a-z ]+)`,
    r`\2 (\1)`,
    '2.4.1\tknots',
    'knots (2.4.1)',
  ],
  [
    'mail',
    r`^From:[ \t]+(.*)\r.*\rSubject:[ \t]+(.*)`,
    r`\2, \1`,
    'From: desk\nDate: now\nSubject: keys',
    'keys, desk',
  ],
  ['last word first', '^(.*) ([^ ]+)$', r`\2, \1`, 'great grey owl', 'owl, great grey'],
  ['groups count by their (', '((big|small) (cup|pot))', r`\1/\2/\3`, 'big pot', 'big pot/big/pot'],
  ['(?: does not count', '(?:(big|small) (cup|pot))', r`\1/\2/\3`, 'big pot', 'big/pot/'],
  ['named groups', r`(?P<h>\d+):(?P<m>\d+)`, r`\P<m> past \P<h>`, '9:20', '20 past 9'],
  ['a name that groups share', '(?J)(?<n>a)|(?<n>b)', r`\P<n>!`, 'ab', 'a!b!'],
  ['two digits at most', '(a)', r`\011,\11,\111,\2`, 'a', 'a1,,1,'],
  ['capitals until the end mark', r`(\w+)-(\w+)`, r`\U\1\E-\2`, 'ping-pong', 'PING-pong'],
  ['one capital each', r`(\w+)-(\w+)`, r`\u\1-\u\2`, 'ping-éclat', 'Ping-Éclat'],
  ['a specifier ends the one before', r`(\w+)-(\w+)`, r`\U\1-\l\2`, 'ping-POng', 'PING-pOng'],
  ['title case, in either order', r`\w+`, r`\u\L&\E \L\u&`, 'pING', 'Ping Ping'],
  ['a capital waits for a letter', '(x?)(.)', r`\u\1\2`, '𐐨', '𐐀'],
  ['escapes', 'a', r`\t\r\n\x41\x{1F600}\\\.`, 'a', '\t\n\nA😀\\.'],
  ['every match is found in the original', '^ ', '', '   a\n b', '  a\nb'],
  ['lookbehind keeps its context', '(?<=k: )v', 'w', 'k: v v', 'k: w v'],
])('replacing: %s', async (_, find, template, before, after) => {
  expect(await replaced(grep(find), template, before)).toBe(after);
});

test('without grep a replacement has only a few escapes', async () => {
  expect(await replaced(grep('a', { grep: false }), r`&\1\t\r\\`, 'a', 'crlf')).toBe(
    '&\\1\t\r\n\\',
  );
});

test('an escaped replacement inserts its text', async () => {
  expect(await replaced(grep('a'), escapeReplacement('&\\1\\U\n'), 'a')).toBe('&\\1\\U\n');
});

test.each([r`x\P<nobody>`, r`x\P<n`, r`x\x{d800}`, r`x\x{`])(
  'the replacement %s is refused',
  (template) => {
    const message = expect.stringContaining(`replacement “${template}”`);
    expect(() => compileReplacement(template, grep('(?<n>a)'))).toThrow(
      expect.objectContaining({ index: 1, message }),
    );
  },
);
