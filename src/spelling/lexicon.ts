/**
 * Tells whether a Hunspell dictionary has a word, by taking affixes off it until a stem is left.
 * nspell instead makes every form of every stem as it loads, which does not end for French.
 */
import { type Affix, Affixes, type Flags } from './affixes.ts';

/** A word with one affix taken off. */
type Stripping = readonly [affix: Affix, rest: string];

export class Lexicon {
  private readonly affixes: Affixes;
  /** The flags of each of a stem's entries, as written. */
  private readonly stems = new Map<string, string[]>();
  /** The flags of the suffixes that can follow another suffix. */
  private readonly secondSuffixes: ReadonlySet<string>;

  constructor(affixFile: string, wordFile: string) {
    this.affixes = new Affixes(affixFile);
    const suffixes = [...this.affixes.suffixes.values()].flat();
    this.secondSuffixes = new Set(suffixes.flatMap(({ grants }) => grants));
    for (const [, stem, flags = ''] of wordFile.matchAll(/^([^\s/]+)(?:\/(\S*))?/gm)) {
      this.stems.set(stem!, [...(this.stems.get(stem!) ?? []), flags]);
    }
  }

  /** `undefined` for no word, or none but a compound. A word that is not offered may give offence. */
  lookUp(word: string): { isOffered: boolean } | undefined {
    const readings = this.readings(word).filter((flags) => !this.has(flags, 'ONLYINCOMPOUND'));
    if (readings.length === 0) return undefined;
    return { isOffered: readings.some((flags) => !this.has(flags, 'NOSUGGEST')) };
  }

  /** Whether it is made of words that are flagged for their places, as German nouns are. */
  isCompound(word: string): boolean {
    const shortest = Math.max(2, Number(this.affixes.option('COMPOUNDMIN') ?? 3));
    const fits = (part: string, place: string): boolean =>
      this.readings(part).some(
        (flags) => this.has(flags, place) || this.has(flags, 'COMPOUNDFLAG'),
      );
    if (!this.affixes.option('COMPOUNDFLAG') && !this.affixes.option('COMPOUNDBEGIN')) return false;
    const starts = new Set([0]);
    for (const start of starts) {
      if (start > 0 && fits(word.slice(start), 'COMPOUNDEND')) return true;
      for (let end = start + shortest; end <= word.length - shortest; end++) {
        if (fits(word.slice(start, end), start ? 'COMPOUNDMIDDLE' : 'COMPOUNDBEGIN'))
          starts.add(end);
      }
    }
    return false;
  }

  private has(flags: Flags, option: string): boolean {
    const flag = this.affixes.option(option);
    return flag !== undefined && flags.includes(flag);
  }

  private entries(stem: string): Flags[] {
    return this.stems.get(stem)?.map((written) => this.affixes.flagsIn(written)) ?? [];
  }

  /** For each way to make the word, the flags of its stem and of its affixes together. */
  private readings(word: string): Flags[] {
    const own = this.entries(word);
    if (own.some((flags) => this.has(flags, 'FORBIDDENWORD'))) return [];
    const found = own.filter((flags) => !this.has(flags, 'NEEDAFFIX'));
    const consider = (stem: string, prefix: Affix | undefined, ...suffixes: Affix[]): void => {
      for (const flags of this.entries(stem)) {
        if (!this.allows(flags, prefix, suffixes)) continue;
        found.push([...flags, ...(prefix?.grants ?? []), ...suffixes.flatMap((one) => one.grants)]);
      }
    };
    for (const [prefix, rest] of [[undefined, word] as const, ...this.withoutPrefix(word)]) {
      if (prefix) consider(rest, prefix);
      for (const [last, stem] of this.withoutSuffix(rest)) {
        consider(stem, prefix, last);
        if (!this.secondSuffixes.has(last.flag)) continue;
        for (const [first, root] of this.withoutSuffix(stem)) {
          if (first.grants.includes(last.flag)) consider(root, prefix, first, last);
        }
      }
    }
    return found;
  }

  /** The suffixes start with the one next to the stem. */
  private allows(stem: Flags, prefix: Affix | undefined, suffixes: readonly Affix[]): boolean {
    const all = prefix ? [prefix, ...suffixes] : suffixes;
    if (this.has(stem, 'FORBIDDENWORD')) return false;
    if (all.every(({ grants }) => this.has(grants, 'NEEDAFFIX'))) return false;
    const [suffix] = suffixes;
    if (!prefix || !suffix) return stem.includes(all[0]!.flag);
    if (!prefix.combines || !suffix.combines) return false;
    return stem.includes(suffix.flag)
      ? stem.includes(prefix.flag) || suffixes.some(({ grants }) => grants.includes(prefix.flag))
      : stem.includes(prefix.flag) && prefix.grants.includes(suffix.flag);
  }

  private withoutPrefix(word: string): Stripping[] {
    const found: Stripping[] = [];
    for (let length = 0; length <= word.length; length++) {
      for (const affix of this.affixes.prefixes.get(word.slice(0, length)) ?? []) {
        const rest = affix.strips + word.slice(length);
        if (affix.condition().test(rest)) found.push([affix, rest]);
      }
    }
    return found;
  }

  private withoutSuffix(word: string): Stripping[] {
    const found: Stripping[] = [];
    for (let kept = 0; kept <= word.length; kept++) {
      for (const affix of this.affixes.suffixes.get(word.slice(kept)) ?? []) {
        const rest = word.slice(0, kept) + affix.strips;
        const mayLead = this.secondSuffixes.has(affix.flag) || this.stems.has(rest);
        if (mayLead && affix.condition().test(rest)) found.push([affix, rest]);
      }
    }
    return found;
  }
}
