import { undecodableByte } from '../../buffer/utf8.ts';

/** The three classes are zapped unless turned off. Tabs and line breaks are in none of them. */
export interface GremlinOptions {
  /** Includes undecodable bytes. */
  readonly nonAscii?: boolean;
  readonly control?: boolean;
  readonly nul?: boolean;
  /** `code` is a grep escape such as `\xE9`, `entity` is HTML, `replace` puts in `replacement`. */
  readonly action?: 'delete' | 'code' | 'entity' | 'replace';
  readonly replacement?: string;
}

function standInFor(gremlin: string, { action = 'delete', replacement = '?' }: GremlinOptions) {
  if (action === 'delete') return '';
  if (action === 'replace') return replacement;
  const codePoint = gremlin.codePointAt(0)!;
  const byte = undecodableByte(codePoint);
  const digits = (byte ?? codePoint).toString(16).toUpperCase().padStart(2, '0');
  // An entity names a character, and nobody knows which one an undecodable byte was.
  if (action === 'entity' && byte === undefined) return `&#x${digits};`;
  return digits.length > 2 ? `\\x{${digits}}` : `\\x${digits}`;
}

export function zapGremlins(text: string, options: GremlinOptions = {}): string {
  const { nonAscii = true, control = true, nul = true } = options;
  const ranges = [
    nul ? '\\x00' : '',
    control ? '\\x01-\\x08\\x0b\\x0c\\x0e-\\x1f\\x7f-\\x9f' : '',
    nonAscii ? '\\x80-\\u{10ffff}' : '',
  ];
  const gremlins = new RegExp(`[${ranges.join('')}]`, 'gu');
  return text.replace(gremlins, (gremlin) => standInFor(gremlin, options));
}
