import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../src/grep/assembler.ts';
import { Backtracker } from '../../src/grep/backtracker.ts';
import { type Match, matchIn, requestFrom } from '../../src/grep/match.ts';
import { parse } from '../../src/grep/parser.ts';
import { escapeLiteral, escapePattern } from '../../src/grep/pattern.ts';
import { patternTokens, replacementTokens } from '../../src/grep/tokens.ts';
import { UserError } from '../../src/runtime/errors.ts';
import { grep, patterns, stringsOf, tryGrep } from './support.ts';

const SCALE = Number(process.env.FUZZ ?? 1);
const ASCII = [...'aaabbAkK1 \n'];
const subjects = fc.oneof(
  stringsOf(ASCII, 9),
  stringsOf([...ASCII, ...'éÉ😀\u212a\u2028', '\udc80'], 9),
);

function boundsOf(match: Match | undefined): unknown {
  return match && Array.from(match.groups, (text, group) => [text, match.bounds(group)]);
}

test(
  'a RegExp and the backtracking matcher, with or without shortcuts, find the same',
  () => {
    let nativeMatches = 0;
    fc.assert(
      fc.property(
        patterns(),
        fc.boolean(),
        fc.array(subjects, { minLength: 4, maxLength: 4 }),
        (find, caseSensitive, texts) => {
          const pattern = tryGrep(find, { caseSensitive });
          if (!pattern) return;
          const noShortcuts = { startsWith: undefined, leadingRun: undefined, looksAhead: true };
          const plain = new Backtracker(assemble(parse(find, !caseSensitive)), noShortcuts);
          for (const subject of texts) {
            const start = subject.startsWith('a') ? 1 : 0;
            const request = requestFrom(subject, start);
            // A few steps at a time, to show that pausing changes nothing.
            let outcome = plain.begin(subject, request).run(3);
            while (outcome === undefined) outcome = plain.run(3);
            const expected = boundsOf(matchIn(outcome));
            expect(boundsOf(matchIn(pattern.engine.backtrack(subject, request)))).toEqual(expected);
            const native = pattern.engine.nativeFor(subject);
            if (native) expect(boundsOf(native.exec(subject, start, false))).toEqual(expected);
            if (native && expected) nativeMatches++;
          }
        },
      ),
      { numRuns: 1500 * SCALE },
    );
    expect(nativeMatches).toBeGreaterThan(500);
  },
  60_000 * SCALE,
);

test(
  'every match has the required literal, and stays on its line if the pattern says so',
  () => {
    fc.assert(
      fc.property(patterns(), stringsOf(ASCII, 12), (find, subject) => {
        const pattern = tryGrep(find);
        const text = pattern?.exec(subject)?.groups[0];
        if (!pattern || text === undefined) return;
        for (const { text: literal, caseSensitive } of pattern.requiredLiterals) {
          expect(caseSensitive ? text : text.toLowerCase()).toContain(
            caseSensitive ? literal : literal.toLowerCase(),
          );
        }
        if (!pattern.crossesLines) expect(text).not.toContain('\n');
      }),
      { numRuns: 500 * SCALE },
    );
  },
  60_000 * SCALE,
);

test(
  'garbage is matched or refused with a message, and can always be coloured',
  () => {
    const pieces = [
      ..."()[]{}\\\\?*+|^$.-,:<>=!&#'PRQEgkxpcNKa120 \n😀",
      '(?',
      '(*',
      '(?(',
      '(?x)',
      'ACCEPT)',
      '[:',
      ':]',
      '\udc80',
    ];
    fc.assert(
      fc.property(stringsOf(pieces, 10), (find) => {
        for (const tokens of [patternTokens(find, true), replacementTokens(find, true)]) {
          const edges = [0, ...tokens.flatMap(({ start, end }) => [start, end]), find.length];
          expect(edges).toEqual(edges.toSorted((a, b) => a - b));
        }
        try {
          for (const { start, end } of grep(find).matchAll('a1 (a)\né'))
            expect(start).toBeLessThanOrEqual(end);
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
          expect((error as Error).message).not.toMatch(/\n|undefined/);
        }
      }),
      { numRuns: 4000 * SCALE },
    );
  },
  60_000 * SCALE,
);

test('escaped text matches itself', () => {
  fc.assert(
    fc.property(stringsOf([...'\\^$.|?*+()[]{}-# \t\n\0\x1bxtQ41é😀'], 12), (text) => {
      expect(grep(escapePattern(text)).exec(text)?.groups[0]).toBe(text);
      expect(grep(escapeLiteral(text), { grep: false }).exec(text)?.groups[0]).toBe(text);
    }),
  );
});
