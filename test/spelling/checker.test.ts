import { expect, test } from 'vitest';
import { Checker } from '../../src/spelling/checker.ts';
import { dictionaryPath, readDictionary } from '../../src/spelling/dictionaries.ts';

const AFFIXES = `NEEDAFFIX n
FORBIDDENWORD f
ONLYINCOMPOUND o
COMPOUNDBEGIN b
COMPOUNDEND e
PFX U Y 1
PFX U 0 un .
SFX S Y 2
SFX S y ies [^aeiou]y
SFX S 0 s [^y]
SFX R N 1
SFX R 0 er/S .
`;
const WORDS = '6\ntry/SU\nlock/URb\nscissor/nS\nsmith/oe\nunlock/f\nParis\n';

test.each([
  ['tries untries Tries lockers scissors locksmith Paris', true],
  ['trys locks unlocker scissor smith smithlock unlock paris', false],
])('of %s, each is a word: %s', (words, isCorrect) => {
  const checker = new Checker(AFFIXES, WORDS);
  expect(words.split(' ').filter((word) => checker.isCorrect(word) !== isCorrect)).toEqual([]);
});

test.each([
  ['FLAG long\nSFX Aa Y 1\nSFX Aa 0 s .', 'cat/BbAa'],
  ['FLAG num\nSFX 12 Y 1\nSFX 12 0 s .', 'cat/3,12'],
  ['AF 2\nAF X\nAF XS\nSFX S Y 1\nSFX S 0 s .', 'cat/2\tpo:noun'],
])('flags are read under %j', (affixes, entry) => {
  expect(new Checker(affixes, `1\r\n${entry}\r\n`).isCorrect('cats')).toBe(true);
});

test('English suggests the likeliest word first', () => {
  const checker = new Checker(...readDictionary(dictionaryPath('en')));
  const first = (word: string) => checker.suggestions(word)[0];
  expect(['teh', 'Recieve', 'dont'].map(first)).toEqual(['the', 'Receive', "don't"]);
});
