import { UserError } from '../runtime/errors.ts';

const QUOTED_LENGTH = 80;

/** A pattern or a replacement that cannot be used. */
export class PatternError extends UserError {
  constructor(
    /** What is wrong, without the place or the pattern. */
    readonly reason: string,
    source: string,
    /** Where in `source` the trouble is. */
    readonly index: number,
    subject: 'pattern' | 'replacement' = 'pattern',
  ) {
    const place = [...source.slice(0, index)].length + 1;
    super(`${reason} at character ${place} of the ${subject} “${quote(source, index)}”`);
  }
}

/** The part of `source` around `index`, on one line. */
function quote(source: string, index: number): string {
  const from = Math.max(0, Math.min(index - QUOTED_LENGTH / 2, source.length - QUOTED_LENGTH));
  const to = from + QUOTED_LENGTH;
  const shown = source
    .slice(from, to)
    .replace(/\r\n?|\n/g, '\\n')
    .replaceAll('\t', '\\t')
    .replace(/[\0-\x1f\x7f-\x9f]/g, (unit) => `\\x{${unit.charCodeAt(0).toString(16)}}`);
  return `${from > 0 ? '…' : ''}${shown}${to < source.length ? '…' : ''}`;
}
