import { NO_SEARCH } from './query.ts';
import type { SavedPattern } from './saved-patterns.ts';

const { raw } = String;

const STARTERS = [
  ['Trim Trailing Space', raw`\h+$`, ''],
  ['Trim Leading Space', raw`^\h+`, ''],
  ['Squeeze Spaces', raw`(?<=\S) {2,}`, ' '],
  ['Delete Empty Lines', raw`^\h*\n`, ''],
  ['Squeeze Empty Lines', raw`^(?:\h*\n){2,}`, raw`\n`],
  ['Undouble Words', raw`\b(\w+)\s+\1\b`, raw`\1`],
  ['Surname First', raw`^(.+) (\S+)$`, raw`\2, \1`],
  ['snake_case to camelCase', raw`(?-i)(?<=[\p{Ll}\d])_(\p{Ll})`, raw`\u\1`],
  ['camelCase to snake_case', raw`(?-i)(?<=[\p{Ll}\d])\p{Lu}`, raw`_\l&`],
  ['Day/Month/Year to ISO Date', raw`\b(\d\d)/(\d\d)/(\d{4})\b`, raw`\3-\2-\1`],
  ['Strip Markup Tags', raw`</?[a-z][^<>]*>`, ''],
  ['Strip Terminal Colours', raw`\e\[[\d;]*m`, ''],
  ['Web Address', raw`\bhttps?://[^\s<>"]*[^\s<>".,;:!?)]`, '&'],
  ['Email Address', raw`[\w.+-]+@[\w-]+(?:\.[\w-]+)+`, '&'],
  ['IPv4 Address', raw`\b(25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?1)){3}\b`, '&'],
  ['Quoted String', raw`"(?:[^"\\\n]|\\.)*+"`, '&'],
  ['Balanced Parentheses', raw`\((?:[^()]++|(?R))*+\)`, '&'],
  ['Beyond ASCII', raw`[^[:ascii:]]+`, '&'],
] as const;

/** Offered after the user's own. Those that only find something replace it with itself. */
export const STARTER_PATTERNS: readonly SavedPattern[] = STARTERS.map(([name, find, replace]) => ({
  ...NO_SEARCH,
  name,
  find,
  replace,
  grep: true,
}));
