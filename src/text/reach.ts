/**
 * How far a motion looks for its end. It cannot be cancelled, so in a huge file it gives up, with
 * nothing changed, rather than keep the keyboard waiting.
 */
import { UserError } from '../runtime/errors.ts';
import { byteSize, grouped } from '../runtime/wording.ts';

/** In bytes: a run of letters, and a pair of brackets or quotes. */
export const LONGEST_RUN = 1024 * 1024;
export const LONGEST_EXPRESSION = 16 * 1024 * 1024;

/** In a paragraph or a rectangle. */
export const MOST_LINES = 500_000;

export function requireNearby(distance: number, most: number): void {
  if (Math.abs(distance) > most) {
    throw new UserError(`There is nowhere to stop within ${byteSize(most)}`);
  }
}

export function requireFewLines(count: number, what: 'paragraph' | 'rectangle'): void {
  if (count > MOST_LINES) {
    throw new UserError(`The ${what} has more than ${grouped(MOST_LINES)} lines`);
  }
}
