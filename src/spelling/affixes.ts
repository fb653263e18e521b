/** Hunspell's `.aff` format, as far as it decides whether a word exists. See hunspell(5). */
import { lazy } from '../runtime/loading.ts';

export type Flags = readonly string[];

export interface Affix {
  readonly flag: string;
  /** Whether a prefix and a suffix that the stem allows may both be added. */
  readonly combines: boolean;
  /** What the stem loses before the affix is added. */
  readonly strips: string;
  /** The flags that the word gains with the affix. */
  readonly grants: Flags;
  /** What the stem must start or end with. */
  readonly condition: () => RegExp;
}

export class Affixes {
  /** Both by the letters that they add. */
  readonly prefixes = new Map<string, Affix[]>();
  readonly suffixes = new Map<string, Affix[]>();
  private readonly options = new Map<string, string>();
  /** The sets of flags that `AF` numbers. Its first line is a count, so they start at 1. */
  private readonly aliases: string[] = [];

  constructor(source: string) {
    const combining = new Map<string, boolean>();
    for (const line of source.split(/[\r\n]+/)) {
      const [name = '', value = '', ...rest] = line.trim().split(/[ \t]+/);
      if (name === 'AF') this.aliases.push(value);
      else if (name !== 'PFX' && name !== 'SFX') this.options.set(name, value);
      else if (/^[YN]$/.test(rest[0] ?? '') && /^\d+$/.test(rest[1] ?? '') && rest[1] !== '0') {
        combining.set(name + value, rest[0] === 'Y');
      } else this.addRule(name, value, combining.get(name + value) ?? false, rest);
    }
  }

  option(name: string): string | undefined {
    return this.options.get(name);
  }

  /** Reads what follows the slash of a word or an affix. */
  flagsIn(written: string): Flags {
    const flags = this.aliases.length > 0 && written ? (this.aliases[+written] ?? '') : written;
    const form = this.option('FLAG');
    return form === 'num'
      ? (flags.match(/[^,]+/g) ?? [])
      : form === 'long'
        ? (flags.match(/../g) ?? [])
        : [...flags];
  }

  private addRule(kind: 'PFX' | 'SFX', flag: string, combines: boolean, fields: string[]): void {
    const [strips = '0', addition = '0', condition = '.'] = fields;
    const [letters = '', grants = ''] = addition.split('/');
    // Only the dot and classes are special, and a class has no ranges.
    const pattern = condition.replace(/[\\\-$*+?(){}|]/g, '\\$&');
    // A rule with an unclosed class can match nothing.
    if (/\[[^\]]*$/.test(condition)) return;
    const table = kind === 'PFX' ? this.prefixes : this.suffixes;
    const added = letters === '0' ? '' : letters;
    if (!table.has(added)) table.set(added, []);
    table.get(added)!.push({
      flag,
      combines,
      strips: strips === '0' ? '' : strips,
      grants: this.flagsIn(grants),
      condition: lazy(() => new RegExp(kind === 'PFX' ? `^${pattern}` : `${pattern}$`)),
    });
  }
}
