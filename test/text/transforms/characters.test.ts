import { expect, test } from 'vitest';
import { loadAsciiConverter } from '../../../src/text/transforms/ascii.ts';
import { changeCase } from '../../../src/text/transforms/case.ts';
import { zapGremlins } from '../../../src/text/transforms/gremlins.ts';
import {
  educateQuotes,
  smartQuote,
  straightenQuotes,
} from '../../../src/text/transforms/smart-quotes.ts';

test.each([
  ['upper', 'straße', 'STRASSE'],
  ['lower', 'ΟΔΟΣ', 'οδος'],
  ['words', "WE'RE half-way, 'yes' 2ND", "We're Half-Way, 'Yes' 2nd"],
  ['words', 'ﬁsh ǆem e\u0301te\u0301 na\udcefve 𐐨𐐨', 'Fish ǅem E\u0301te\u0301 Na\udcefve 𐐀𐐨'],
  ['words', '_stress_ snake_case', '_Stress_ Snake_case'],
  ['sentences', 'GO ON\r\nHOME. "why?" so I can', 'Go on\r\nhome. "Why?" So I can'],
  ['sentences', 'title\r\rsee a.txt, e.g. here. 3 left', 'Title\r\rSee a.txt, e.g. here. 3 left'],
  ['lines', '  (ONE. TWO)\n- ärger', '  (One. two)\n- Ärger'],
] as const)('changing case to %s turns %j into %j', (to, text, result) => {
  expect(changeCase(text, { to })).toBe(result);
});

test.each([
  '“‘Stop,’ I said.”',
  'the dogs’ bowls (“all”) aren’t here',
  'in the ’80s, ’tis rock ’n’ roll',
  '‘80 days’ and ‘42’',
  '“Wait—” he said—“now”',
  '*“stress”* and “*stress*”',
  'an empty “” pair',
  '“one”\r“two”',
])('quotes are straightened and educated back to %s', (curly) => {
  const straight = straightenQuotes(curly);
  expect(straight).not.toMatch(/[“”‘’]/);
  expect(educateQuotes(straight)).toBe(curly);
});

test.each([
  ['', '"', '“'],
  ['say (', "'", '‘'],
  ['it', "'", '’'],
  ['“done.', '"', '”'],
  ['“', '"', '”'],
  ['“', "'", '‘'],
  ['“wait—', '"', '”'],
  ['“so” he said—', '"', '“'],
] as const)('after %j, typing %s gives %s', (before, quote, result) => {
  expect(smartQuote(quote, before)).toBe(result);
});

test.each([
  ['Łódź — Straße ©', 'Lodz - Strasse (c)'],
  ['e\u0301\u00a0x\u200b', 'e x'],
  ['2½ or ½', '2 1/2 or 1/2'],
  ['Москва', 'Moskva'],
  ['\ue000', '?'],
  ['Œuvre ŒUVRE ЖУК Æ', 'Oeuvre OEUVRE ZHUK AE'],
  ['a\u2028b\n\udce9\udd41', 'a\r\nb\n\udce9\udd41'],
])('Convert to ASCII turns %j into %j', async (text, result) => {
  const convert = await loadAsciiConverter();
  expect(convert(text, { lineBreak: '\r\n' })).toBe(result);
});

test.each([
  [{}, 'a\t\r\n'],
  [{ nonAscii: false }, 'aé😀\udcff\t\r\n'],
  [{ control: false, nul: false }, 'a\0\x1b\t\r\n'],
  [{ nonAscii: false, control: false, nul: false }, 'a\0\x1bé😀\udcff\t\r\n'],
  [{ action: 'code' }, 'a\\x00\\x1B\\xE9\\x{1F600}\\xFF\t\r\n'],
  [{ action: 'entity', nul: false, control: false }, 'a\0\x1b&#xE9;&#x1F600;\\xFF\t\r\n'],
  [{ action: 'replace', replacement: '$' }, 'a$$$$$\t\r\n'],
] as const)('Zap Gremlins with %j leaves %j', (options, result) => {
  expect(zapGremlins('a\0\x1bé😀\udcff\t\r\n', options)).toBe(result);
});
