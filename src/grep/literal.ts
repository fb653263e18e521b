/** Plain searches and replacements, whose only special characters are a few escapes. */

export const LITERAL_ESCAPE = /\\(?:[rntf\\]|[xX][\da-fA-F]{2})/g;

const NAMED: Readonly<Record<string, string>> = { r: '\n', n: '\n', t: '\t', f: '\f', '\\': '\\' };
const SPELLED: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\f': '\\f' };

/** The text that `source` stands for. A malformed escape stands for itself. */
export function readLiteral(source: string, lineBreak = '\n'): string {
  return source.replace(new RegExp(`${LITERAL_ESCAPE.source}|\\r\\n?|\\n`, 'g'), (found) => {
    const named = found[0] === '\\' ? NAMED[found[1]!] : '\n';
    if (named === undefined) return String.fromCharCode(parseInt(found.slice(2), 16));
    return named === '\n' ? lineBreak : named;
  });
}

/** Puts a backslash before each `special` character, and spells out control characters. */
export function escapeWith(special: RegExp, text: string): string {
  return text
    .replace(special, '\\$&')
    .replace(/\r\n?/g, '\n')
    .replace(
      /[\0-\x1f\x7f]/g,
      (unit) => SPELLED[unit] ?? `\\x${unit.charCodeAt(0).toString(16).padStart(2, '0')}`,
    );
}
