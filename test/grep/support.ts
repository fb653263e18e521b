import fc from 'fast-check';
import { Edit } from '../../src/buffer/edit.ts';
import type { LineEnding } from '../../src/buffer/lines.ts';
import { Text } from '../../src/buffer/text.ts';
import { type Pattern, PatternError, type Query, compile } from '../../src/grep/pattern.ts';
import { compileReplacement } from '../../src/grep/replacement.ts';
import { replaceAll } from '../../src/grep/search.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';

export function grep(find: string, options: Partial<Query> = {}): Pattern {
  return compile({ find, grep: true, caseSensitive: true, entireWord: false, ...options });
}

/** The subject with «» around each match. */
export function marked(pattern: Pattern, subject: string): string {
  let result = '';
  let kept = 0;
  for (const { start, end } of pattern.matchAll(subject)) {
    result += `${subject.slice(kept, start)}«${subject.slice(start, end)}»`;
    kept = end;
  }
  return result + subject.slice(kept);
}

export function unmarked(text: string): string {
  return text.replace(/[«»]/g, '');
}

export async function replaced(
  pattern: Pattern,
  template: string,
  before: string,
  lineEnding: LineEnding = 'lf',
): Promise<string> {
  const text = Text.of(before);
  const replacement = compileReplacement(template, pattern);
  const changes = await replaceAll(text, pattern, replacement, UNWATCHED, { lineEnding });
  return Edit.of(text, changes).after.string();
}

/** Nothing for a pattern that is refused. */
export function tryGrep(find: string, options: Partial<Query> = {}): Pattern | undefined {
  try {
    return grep(find, options);
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}

export function stringsOf(pieces: readonly string[], maxLength: number): fc.Arbitrary<string> {
  return fc
    .array(fc.constantFrom(...pieces), { maxLength, size: 'max' })
    .map((parts) => parts.join(''));
}

const ATOMS =
  String.raw`a a a b b A k é 😀 . \n \w \W \s \d [ab] [^a] [\Wa] [^\S\n] [[:upper:]] \P{Ll} \1 \2`.split(
    ' ',
  );
const ANCHORS = String.raw`^ $ \b \B \A \Z \z`.split(' ');
const OPENERS = '( ( ( (?: (?: (?> (?= (?! (?<= (?<! (?i: (?s: (?-m:'.split(' ');
const QUANTIFIERS = [
  '',
  '',
  '',
  '',
  '',
  '',
  ...'* + ? *? +? ?? *+ ++ {2} {0,2} {1,2}? {2,}'.split(' '),
];

/** Patterns that are mostly valid. */
export function patterns(extraAtoms: readonly string[] = [], depth = 2): fc.Arbitrary<string> {
  const quantified = (atom: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map((parts) => parts.join(''));
  const items = [
    { weight: 5, arbitrary: quantified(fc.constantFrom(...ATOMS)) },
    { weight: 2, arbitrary: fc.constantFrom(...ANCHORS, ...extraAtoms) },
  ];
  if (depth > 0) {
    const group = fc.tuple(fc.constantFrom(...OPENERS), patterns(extraAtoms, depth - 1));
    items.push({
      weight: 3,
      arbitrary: quantified(group.map(([opener, body]) => `${opener}${body})`)),
    });
  }
  const branch = fc
    .array(fc.oneof(...items), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join(''));
  return fc.oneof(
    { weight: 3, arbitrary: branch },
    { weight: 1, arbitrary: fc.tuple(branch, branch).map((pair) => pair.join('|')) },
  );
}
