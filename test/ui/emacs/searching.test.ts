import { expect, test } from 'vitest';
import { startApp } from '../../support/app.ts';
import { after, kbd, startEmacs } from './keys.ts';

test.each([
  ['|an An', 'C-s A RET', 'an A|n'],
  ['|An an', 'C-s a RET', 'A|n an'],
  ['|ab ab', 'C-s a C-s DEL RET', 'a|b ab'],
  ['ab |ab', 'C-s a C-s C-s RET', 'a|b ab'],
  ['|ab ab', 'C-s a RET C-s C-s RET', 'ab a|b'],
  ['|ab ab', 'C-s a z C-g b RET', 'ab| ab'],
  ['a|b ab', 'C-s a z C-g C-g', 'a|b ab'],
  ['|one x one', 'C-s C-w C-s RET', 'one x one|'],
  ['aaa|', 'C-r a a RET', 'a|aa'],
  ['|a   b', 'C-s a SPC b C-x C-x', '|a   b['],
  ['|ab 12', 'C-M-s ( \\ d + ) RET', 'ab 12|'],
  ['|ab cd', 'C-s a ESC f', 'ab| cd'],
])('isearch in %j with %s gives %j', async (before, keys, expected) => {
  expect(await after(before, keys)).toBe(expected);
});

test.each([
  ['|cat Cat CAT', "M-% 'cat' RET 'dog' RET !", 'dog Dog DOG|'],
  ['|cat Cat', "M-% 'Cat' RET 'dog' RET y", 'cat dog|'],
  ['|a a a', 'M-% a RET b RET n .', 'a b| a'],
  ['|a a a', 'M-% a RET b RET n ^ y q', 'b a| a'],
  ['|a a a', "M-% a RET 'bb' RET y y U n y C-e", 'a bb a|'],
  ['|a a a', 'M-% a RET b RET y q C-a M-% RET y y', 'b b b|'],
  ['|a a a', 'C-SPC M-f M-f M-% a RET b RET !', 'b b| a'],
  ['a |a A.', "M-x 'replace-string' RET a RET b RET", 'a b B|.'],
  ['|ab ac.', "M-x 'replace-regexp' RET 'a.' RET x RET", 'x x|.'],
  ['|a a', 'C-s a M-% b RET !', 'b b|'],
  ['|a1 b2', "M-s % '(\\w)(\\d)' RET '\\2\\1' RET !", '1a 2b|'],
  ['|a\nb', 'M-s % $ RET ; RET y y', 'a;\nb;|'],
])('query-replace in %j with %s gives %j', async (before, keys, expected) => {
  expect(await after(before, keys)).toBe(expected);
});

test('the prompt says when a search fails', async () => {
  const app = await startEmacs('|abc');
  await app.press(kbd('C-s z'));
  await app.see('Failing I-search: z');
});

test('Quick Search selects as one types, wraps, and hands its text to Find Next', async () => {
  const app = await startApp({ text: 'fig |fir fig' });
  expect((await app.press('ctrl+alt+f f i')).marked).toBe('fig [fi|r fig');
  expect((await app.press('g')).marked).toBe('fig fir [fig|');
  expect((await app.press('enter')).marked).toBe('[fig| fir fig');
  expect((await app.press('up')).marked).toBe('fig fir [fig|');
  await app.press('escape');
  expect((await app.press('ctrl+g')).marked).toBe('[fig| fir fig');
});

test('Quick Search has a bar, which a click closes for good', async () => {
  const app = await startApp({ text: '|fig' });
  await app.press('ctrl+alt+f f z');
  expect(app.screen.rows[21]).toMatch(/Quick Search fz +Not found/);
  expect(app.screen.rows[23]).toMatch(/Next .* Previous .* Done/);
  await app.click('Quick Search');
  expect(app.screen.text).not.toContain('Quick Search');
});
