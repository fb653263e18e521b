import { UserError } from '../runtime/errors.ts';
import type { Language } from './language.ts';

/** A page to open, or programs to try in turn until one succeeds. Never give these to a shell. */
export type Lookup =
  { readonly url: string } | { readonly commands: readonly (readonly string[])[] };

const PLACEHOLDER = '__SYMBOLNAME__';

/** What Find in Reference does. The user's `urlTemplate` overrides the language's own reference. */
export function lookUpReference(language: Language, symbol: string, urlTemplate?: string): Lookup {
  const reference = urlTemplate ? { url: urlTemplate } : language.reference;
  const name = symbol.trim();
  if (!reference) {
    throw new UserError(`${language.name} has no reference: give it a URL template in its options`);
  }
  if (!name) throw new UserError('There is no symbol to look up');
  if ('url' in reference) {
    if (!/^[a-z][\w+.-]*:/i.test(reference.url)) {
      throw new UserError(`The reference template “${reference.url}” is not a URL`);
    }
    const encoded = encodeURIComponent(Buffer.from(name).toString());
    return { url: reference.url.replaceAll(PLACEHOLDER, encoded) };
  }
  // A program would take these for an option or a file.
  if (/^-|[/\0-\x1f]/.test(name)) throw new UserError(`“${name}” is not a symbol`);
  const command = reference.command.map((word) => (word === PLACEHOLDER ? name : word));
  if (command[0] !== 'perldoc') return { commands: [command] };
  const section = /^[$@%]/.test(name) ? '-v' : '-f';
  return { commands: [command.toSpliced(-1, 0, section), command] };
}
