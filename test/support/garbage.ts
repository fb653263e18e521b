import fc from 'fast-check';
import { expect } from 'vitest';
import { UserError } from '../../src/runtime/errors.ts';

const TROUBLE = ['\n', '\r', '\0', '\t', ' ', '\\', '"', '\ufeff', '\ud800', 'İ', 'constructor'];

/** A format's own words in any order, with noise between: noise alone gets past no first check. */
export function garbage(words: string[], maxLength = 30) {
  const piece = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...words) },
    { weight: 2, arbitrary: fc.constantFrom(...TROUBLE) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 3 }) },
  );
  return fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
}

/** The result, or nothing if the input was refused. Any failure but a `UserError` is a bug. */
export function unlessRefused<Result>(read: () => Result) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    expect(error.message).not.toBe('');
    return undefined;
  }
}
