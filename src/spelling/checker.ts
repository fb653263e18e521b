/** The adapter for nspell, which knows the rules of letter case and makes the suggestions. */
import type NSpell from 'nspell';
import { requireLibrary } from '../runtime/loading.ts';
import { Lexicon } from './lexicon.ts';

const MOST_SUGGESTIONS = 8;
/** A long word that is near no other has millions of candidates. */
const SUGGESTING_MILLISECONDS = 1500;
const NOT_OFFERED = '!';

class OutOfTime extends Error {}

/** The word with an apostrophe put in, or two letters exchanged. nspell ranks these too low. */
function commonSlips(word: string): string[] {
  const letters = [...word];
  return letters
    .slice(1)
    .flatMap((letter, index) => [
      letters.toSpliced(index + 1, 0, "'"),
      letters.toSpliced(index, 2, letter, letters[index]!),
    ])
    .map((slip) => slip.join(''));
}

export class Checker {
  private readonly lexicon: Lexicon;
  private readonly library: NSpell;
  private deadline = Infinity;

  constructor(affixFile: string, wordFile: string) {
    this.lexicon = new Lexicon(affixFile, wordFile);
    const hints = affixFile.match(/^(?:TRY|KEY|REP|ICONV|OCONV)[ \t].*/gm) ?? [];
    const create = requireLibrary<typeof NSpell>('nspell');
    this.library = create([...hints, `NOSUGGEST ${NOT_OFFERED}`, ''].join('\n'));
    // `data` is nspell's table from each word to its flags.
    const data = new Proxy({}, { get: (_table, word) => this.flagsOf(String(word)) });
    Object.assign(this.library, { data });
  }

  isCorrect(word: string): boolean {
    const forms = [word, word.toLowerCase()];
    return this.library.correct(word) || forms.some((form) => this.lexicon.isCompound(form));
  }

  /** The likeliest first. */
  suggestions(word: string): string[] {
    const likeliest = commonSlips(word).filter(
      (other) =>
        (this.lexicon.lookUp(other) ?? this.lexicon.lookUp(other.toLowerCase()))?.isOffered,
    );
    this.deadline = Date.now() + SUGGESTING_MILLISECONDS;
    try {
      return [...new Set([...likeliest, ...this.library.suggest(word)])].slice(0, MOST_SUGGESTIONS);
    } catch (error) {
      if (error instanceof OutOfTime) return likeliest;
      throw error;
    } finally {
      this.deadline = Infinity;
    }
  }

  private flagsOf(word: string): string[] | undefined {
    if (Date.now() > this.deadline) throw new OutOfTime();
    const found = this.lexicon.lookUp(word);
    return found && (found.isOffered ? [] : [NOT_OFFERED]);
  }
}
