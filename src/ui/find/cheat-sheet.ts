import { byteLength } from '../../buffer/utf8.ts';
import type { Host } from '../../editor/host.ts';
import { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';

/** In the syntax, … stands for what is selected in the field, or else for the cursor. */
type Entry = readonly [syntax: string, meaning: string];

const PATTERN_ENTRIES: readonly Entry[] = [
  ['.', 'Any character but a line break'],
  ['\\d', 'A digit'],
  ['\\w', 'A letter, digit or underscore'],
  ['\\s', 'White space, line breaks included'],
  ['\\h', 'A space or a tab'],
  ['[…]', 'One of the characters listed, as in [a-f_]'],
  ['[^…]', 'Any character but those listed'],
  ['*', 'Repeat: any number of times, even none'],
  ['+', 'Repeat: once or more'],
  ['?', 'Optional: once or not at all'],
  ['(…)', 'Group, and capture for \\1, \\2 and so on'],
  ['|', 'Either what is before or what is after'],
  ['^', 'The start of a line'],
  ['$', 'The end of a line'],
  ['\\b', 'The edge of a word'],
  ['\\n', 'A line break of any form'],
  ['\\t', 'A tab'],
  ['\\D', 'Anything but a digit'],
  ['\\W', 'Anything but a letter, digit or underscore'],
  ['\\S', 'Anything but white space'],
  ['\\X', 'A letter with its accents, or a whole emoji'],
  ['\\x{…}', 'A character by its hexadecimal code'],
  ['\\p{…}', 'A Unicode category or script: Lu, Greek'],
  ['[[:…:]]', 'A POSIX class: alpha, punct, xdigit'],
  ['\\Q…\\E', 'Literal text, whatever is in it'],
  ['{2,5}', 'Repeat: from 2 to 5 times'],
  ['*?', 'Repeat lazily: as few times as possible'],
  ['++', 'Repeat possessively: never give back'],
  ['\\A', 'The start of the document'],
  ['\\z', 'The end of the document'],
  ['\\K', 'Keep what is before out of the match'],
  ['(?:…)', 'Group without capturing'],
  ['(?P<name>…)', 'Capture under a name'],
  ['\\1', 'The same text as group 1 captured'],
  ['(?P=name)', 'The same text as a named group captured'],
  ['(?=…)', 'Lookahead: where this follows'],
  ['(?!…)', 'Negative lookahead: where this does not follow'],
  ['(?<=…)', 'Lookbehind: where this precedes'],
  ['(?<!…)', 'Negative lookbehind: where this does not precede'],
  ['(?>…)', 'Atomic group: match once, never reconsider'],
  ['(?(1)…|)', 'Condition: this if group 1 captured, else that'],
  ['(?R)', 'Recursion: the whole pattern again'],
  ['(?1)', 'Subroutine: the pattern of group 1 again'],
  ['(?s)', 'Let . match line breaks too'],
  ['(?-i)', 'Mind case from here on'],
  ['(?x)', 'Ignore white space in the pattern'],
  ['(?#…)', 'A comment'],
];

const REPLACEMENT_ENTRIES: readonly Entry[] = [
  ['&', 'The whole match'],
  ['\\1', 'What group 1 captured; likewise up to \\99'],
  ['\\P<…>', 'What a named group captured'],
  ['\\U…\\E', 'In capitals (upper case)'],
  ['\\L…\\E', 'In small letters (lower case)'],
  ['\\u', 'The next character as a capital'],
  ['\\l', 'The next character as a small letter'],
  ['\\n', 'A line break in the document’s form'],
  ['\\t', 'A tab'],
  ['\\x{…}', 'A character by its hexadecimal code'],
  ['\\&', 'An ampersand'],
  ['\\\\', 'A backslash'],
];

/** Lists grep's syntax, and types the entry that is chosen into a field. */
export async function insertFromCheatSheet(
  host: Host,
  field: View,
  isReplacement: boolean,
): Promise<void> {
  const entries = isReplacement ? REPLACEMENT_ENTRIES : PATTERN_ENTRIES;
  const chosen = await host.pick({
    title: `Grep ${isReplacement ? 'Replacements' : 'Patterns'}: Return inserts`,
    items: entries.map(([value, meaning]) => ({ value, title: value.padEnd(13) + meaning })),
  });
  const [opening = '', closing = ''] = chosen.split('…');
  const { from, to } = field.selection.main;
  const cursor = to + byteLength(from < to ? opening + closing : opening);
  const changes = [
    { from: closing ? from : to, to: closing ? from : to, insert: opening },
    { from: to, to, insert: closing },
  ];
  field.edit(changes, { selection: () => Selection.single(cursor) });
}
