/** Reading a step's `ComponentArguments`, which may hold stale keys and leave out false flags. */
import type { PlistDictionary, PlistValue } from '../../plist/plist.ts';
import { UserError } from '../../runtime/errors.ts';

/** A key that real files have, or the words to look for in one whose spelling is not published. */
export type Key = string | RegExp;

export class Arguments {
  private readonly asked = new Set<string>();

  constructor(private readonly dictionary: PlistDictionary) {}

  /** The values under matching keys. */
  all(key: Key): PlistValue[] {
    const names = Object.keys(this.dictionary).filter((name) =>
      typeof key === 'string' ? name === key : key.test(name),
    );
    for (const name of names) this.asked.add(name);
    return names.map((name) => this.dictionary[name]!);
  }

  /** The keys that are set to something, and that nothing has asked for. */
  get unread(): string[] {
    const isSet = (value: PlistValue): boolean => !/^(?:|0|no|false)$/i.test(String(value));
    return Object.entries(this.dictionary)
      .filter(([name, value]) => !this.asked.has(name) && isSet(value))
      .map(([name]) => name);
  }

  flag(key: Key): boolean {
    return this.all(key).some(isTrue);
  }

  /** For a flag that is on unless the file has it off. */
  flagIfGiven(key: Key): boolean | undefined {
    return this.all(key).length > 0 ? this.flag(key) : undefined;
  }

  text(key: Key): string {
    return this.all(key).find((value) => typeof value === 'string') ?? '';
  }

  number(key: Key): number | undefined {
    const [value] = this.all(key);
    return value === undefined ? undefined : Number(value);
  }

  /** What a code or a name means. One that means nothing is refused rather than guessed at. */
  coded<Meaning>(key: Key, meaningOf: (code: string) => Meaning | undefined): Meaning | undefined {
    const values = this.all(key).filter((value) => typeof value !== 'boolean');
    const meanings = values.map((value) => meaningOf(codeOf(value)));
    const meaning = meanings.find((each) => each !== undefined);
    if (meaning === undefined && values.length > 0) {
      throw new UserError(`its setting "${codeOf(values[0]!)}" is not one that tw knows`);
    }
    return meaning;
  }
}

/** Old-style property lists have only strings. */
export function isTrue(value: PlistValue | undefined): boolean {
  return value === true || /^(?:1|yes|true)$/i.test(String(value));
}

/** A number that spells four letters, as the classic Mac's constants do, is those letters. */
function codeOf(value: PlistValue): string {
  const number = Number(value);
  if (!Number.isInteger(number) || number < 0 || number >= 2 ** 32) return String(value).trim();
  const letters = Buffer.from(number.toString(16).padStart(8, '0'), 'hex').toString('latin1');
  return /^[ -~]{4}$/.test(letters) ? letters.trim() : String(value);
}
