import { graphemesOf } from '../../text/width.ts';
import { isWordPart } from './units.ts';

export const hasCapitals = (text: string): boolean => text !== text.toLowerCase();

/** Each word's first letter in upper case, and the others as `rest` makes them. */
export function withInitials(text: string, rest = (letter: string) => letter): string {
  let isInWord = false;
  return Array.from(graphemesOf(text), (letter) => {
    const changed = isInWord ? rest(letter) : letter.toUpperCase();
    isInWord = isWordPart(letter);
    return changed;
  }).join('');
}

/** A replacement in capitals, or with capital initials, if that is how the old text was written. */
export function inCaseOf(old: string, replacement: string): string {
  let [hasLower, hasLongWord, hasPlainInitial, isInWord] = [false, false, false, false];
  for (const letter of graphemesOf(old)) {
    const isLower = letter !== letter.toUpperCase();
    hasLower ||= isLower;
    if (isInWord) hasLongWord ||= isLower || hasCapitals(letter);
    else hasPlainInitial ||= isWordPart(letter) && !hasCapitals(letter);
    isInWord = isWordPart(letter);
  }
  if (!hasLower && hasLongWord) return replacement.toUpperCase();
  if (hasPlainInitial || !hasCapitals(old)) return replacement;
  return hasLongWord ? withInitials(replacement) : replacement.toUpperCase();
}
