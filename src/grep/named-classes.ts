/** `\w`, `[:alpha:]`, `\p{Greek}` and their kin, as PCRE has them in its Unicode mode. */

/** Each form is the inside of a JavaScript character class. */
export interface NamedClass {
  readonly unicode: string;
  /** Right for ASCII characters only, and much quicker to compile. */
  readonly ascii?: string;
  /** Whether it holds every case of each letter in it. */
  readonly ignoresCase?: boolean;
}

const HORIZONTAL = '\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';
const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';
const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}';

export const WORD = {
  unicode: '\\p{L}\\p{N}\\p{Mn}\\p{Pc}',
  ascii: '0-9A-Z_a-z',
  ignoresCase: true,
} satisfies NamedClass;
export const VERTICAL_SPACE: NamedClass = { unicode: VERTICAL, ignoresCase: true };
const BLANK: NamedClass = { unicode: HORIZONTAL, ignoresCase: true };
const SPACE: NamedClass = { unicode: HORIZONTAL + VERTICAL, ignoresCase: true };
const DIGIT: NamedClass = { unicode: '\\p{Nd}', ascii: '0-9', ignoresCase: true };
const ALPHANUMERIC: NamedClass = { unicode: '\\p{L}\\p{N}', ascii: '0-9A-Za-z' };

/** By the letter after the backslash. Its capital means the opposite. */
export const SHORTHAND_CLASSES: ReadonlyMap<string, NamedClass> = new Map([
  ['d', DIGIT],
  ['h', BLANK],
  ['s', SPACE],
  ['v', VERTICAL_SPACE],
  ['w', WORD],
]);

export const POSIX_CLASSES: ReadonlyMap<string, NamedClass> = new Map([
  ['alnum', ALPHANUMERIC],
  ['alpha', { unicode: '\\p{L}', ascii: 'A-Za-z' }],
  ['ascii', { unicode: '\\0-\\x7f' }],
  ['blank', BLANK],
  ['cntrl', { unicode: '\\0-\\x1f\\x7f-\\x9f' }],
  ['digit', DIGIT],
  ['graph', { unicode: VISIBLE, ascii: '!-~' }],
  ['lower', { unicode: '\\p{Ll}', ascii: 'a-z' }],
  ['print', { unicode: `${VISIBLE}\\p{Zs}`, ascii: ' -~' }],
  ['punct', { unicode: '\\p{P}$+<=>^`|~', ascii: '!-/:-@[-`{-~' }],
  ['space', SPACE],
  ['upper', { unicode: '\\p{Lu}', ascii: 'A-Z' }],
  ['word', WORD],
  ['xdigit', { unicode: '0-9A-Fa-f' }],
]);

const PCRE_PROPERTIES: ReadonlyMap<string, NamedClass> = new Map([
  ['l&', { unicode: '\\p{LC}' }],
  ['xan', ALPHANUMERIC],
  ['xps', SPACE],
  ['xsp', SPACE],
  ['xuc', { unicode: '$@`\\xa0-\\ud7ff\\ue000-\\u{10ffff}' }],
  ['xwd', WORD],
]);

/** The prefixes to try in JavaScript for each kind of property. A bare name can be a script. */
const PROPERTY_KINDS: ReadonlyMap<string, readonly string[]> = new Map([
  ['', ['', 'scx=']],
  ['gc', ['gc=']],
  ['generalcategory', ['gc=']],
  ['sc', ['sc=']],
  ['script', ['sc=']],
  ['scx', ['scx=']],
  ['scriptextensions', ['scx=']],
]);

/** The class for what is between the braces of `\p{…}`. */
export function propertyClass(property: string): NamedClass | undefined {
  const loose = (name: string): string => name.replace(/[ _-]/g, '').toLowerCase();
  const special = PCRE_PROPERTIES.get(loose(property));
  if (special) return special;
  const [, kind = '', name] = /^(?:([\w -]+)[:=])?([\w -]+)$/.exec(property) ?? [];
  if (!name) return undefined;
  const words = name.trim().split(/[ _-]+|(?<=[a-z])(?=[A-Z])/);
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  const spellings = [name.trim(), words.join('_'), titled.join('_'), loose(name).toUpperCase()];
  const unicode = PROPERTY_KINDS.get(loose(kind))
    ?.flatMap((prefix) => spellings.map((spelling) => `\\p{${prefix}${spelling}}`))
    .find(isValidSource);
  return unicode ? { unicode } : undefined;
}

function isValidSource(source: string): boolean {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}
