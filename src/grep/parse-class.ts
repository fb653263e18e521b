import { CharacterSet, type ClassMember, type Range, rangeOf } from './character-set.ts';
import { POSIX_CLASSES } from './named-classes.ts';
import { parseCharacterEscape } from './parse-escape.ts';
import type { Reader } from './reader.ts';

const BACKSPACE = 8;
const HYPHEN = 0x2d;

/** What follows the `[` of `[:name:]`, or of the collating forms `[.name.]` and `[=name=]`. */
const POSIX_FORM = /([:.=])((?:\\[\]\\]|(?!\[\1)[^\]]){0,64}?)\1\]/y;

/** Reads what follows the `[` of a class. */
export function parseClass(reader: Reader): CharacterSet {
  const start = reader.index - 1;
  if (reader.take(POSIX_FORM)) {
    reader.fail('A POSIX class goes inside a class, as in [[:alpha:]]', start);
  }
  skipIgnored(reader);
  const negated = !reader.quoting && reader.eat('^');
  const ranges: Range[] = [];
  const classes: ClassMember[] = [];
  const isAtClose = (): boolean => {
    skipIgnored(reader);
    if (reader.atEnd) reader.fail('Missing ] for the [', start);
    return !reader.quoting && reader.sees(']');
  };
  // A ] that comes first is a member.
  while (!isAtClose() || ranges.length + classes.length === 0) {
    const memberStart = reader.index;
    const first = parseMember(reader);
    const members = [first];
    if (!isAtClose() && !reader.quoting && typeof first === 'number' && reader.eat('-')) {
      const last = isAtClose() ? undefined : parseMember(reader);
      if (typeof last === 'number') {
        if (last < first) reader.fail('The range is out of order', memberStart);
        ranges.push(last > first ? [first, last] : rangeOf(first));
        continue;
      }
      members.push(HYPHEN, ...(last ? [last] : []));
    }
    for (const member of members) {
      if (typeof member === 'number') ranges.push(rangeOf(member));
      else classes.push(member);
    }
  }
  reader.index++;
  return new CharacterSet(ranges, classes, negated, reader.options.caseless);
}

function skipIgnored(reader: Reader): void {
  do reader.skipQuoteMarks();
  while (reader.options.freeClasses && !reader.quoting && reader.take(/[ \t]+/y));
}

function parseMember(reader: Reader): number | ClassMember {
  const start = reader.index;
  if (reader.quoting) return reader.nextCode();
  if (reader.eat('\\b')) return BACKSPACE;
  if (reader.take(/\\(?=[gk])/y)) return reader.nextCode();
  if (reader.eat('\\')) return parseCharacterEscape(reader);
  if (!reader.eat('[')) return reader.nextCode();
  const [, delimiter, name] = reader.take(POSIX_FORM) ?? [];
  if (name === undefined) return '['.charCodeAt(0);
  if (delimiter !== ':') reader.fail('POSIX collating elements are not supported', start);
  const negated = name.startsWith('^');
  const named = POSIX_CLASSES.get(name.slice(negated ? 1 : 0));
  return named ? { named, negated } : reader.fail('Unknown POSIX class', start);
}
