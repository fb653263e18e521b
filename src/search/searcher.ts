import { lineBreaksIn } from '../buffer/counts.ts';
import { type LineNumber, lineAt } from '../buffer/lines.ts';
import { type Span, Text } from '../buffer/text.ts';
import { type Pattern, type Query, compile } from '../grep/pattern.ts';
import { type Replacement, compileReplacement } from '../grep/replacement.ts';
import { type Found, findAll, findNext } from '../grep/search.ts';
import { LocalLocation } from '../io/local/local-location.ts';
import type { Location } from '../io/location.ts';
import type { Job } from '../runtime/job.ts';
import { type Excerpt, excerptOf } from './excerpt.ts';
import { type Reading, isWanted, readIfWanted } from './file-kinds.ts';
import { Sieve } from './sieve.ts';
import { type FoundFile, withProblem } from './walk.ts';

/** Plain data, so that a worker can be sent it. */
export interface SearchRequest {
  readonly query: Query;
  readonly reading: Reading;
  /**
   * What to report: each match with an `excerpt` of its line, as its own text (`match`) or as a
   * bare `place`; each whole `line` with a match; each `file` with one; each file `without`.
   */
  readonly report: 'excerpt' | 'match' | 'place' | 'line' | 'file' | 'without';
  /** A replacement pattern for `match`. */
  readonly rewrite?: string | undefined;
  /** Search the files in zip archives, as `archive.zip/name`. Nothing can open those paths. */
  readonly entersZips?: boolean;
}

export interface Hit extends Span, Excerpt {
  readonly line: LineNumber;
}

/** A file with many matches gives several of these in a row. */
export interface Finding extends FoundFile {
  readonly hits: readonly Hit[];
}

/** Searches texts and files on the thread that it is on. */
export class Searcher {
  private readonly pattern: Pattern;
  private readonly rewrite: Replacement | undefined;
  private sieve: Sieve | undefined;

  /** Throws if a pattern is bad. */
  constructor(readonly request: SearchRequest) {
    this.pattern = compile(request.query);
    if (request.rewrite !== undefined)
      this.rewrite = compileReplacement(request.rewrite, this.pattern);
  }

  async *inLocalFiles(files: readonly FoundFile[], job: Job): AsyncGenerator<Finding> {
    this.sieve ??= new Sieve(this.pattern, this.request.reading);
    const verdicts = await this.sieve.sift(files, job);
    // Whether a file is text takes the full reading to tell.
    const passedOver = this.request.report === 'without' ? 'unwanted' : 'no match';
    const remaining = files
      .map((file, index) => ({ file, verdict: verdicts[index] }))
      .filter(
        ({ file, verdict }) =>
          (verdict !== 'unwanted' && verdict !== passedOver) || this.enters(file),
      );
    for (const { file, verdict } of remaining) {
      yield* this.inFile(
        file,
        typeof verdict === 'object' ? verdict : new LocalLocation(file.id),
        job,
      );
    }
  }

  /** A failure becomes a finding with a `problem`. */
  async *inFile(file: FoundFile, source: Location | Text, job: Job): AsyncGenerator<Finding> {
    try {
      if (source instanceof Text) return yield* this.inText(file, source, job);
      if (this.enters(file)) return yield* this.inZip(file, source, job);
      const loaded = await readIfWanted(
        source,
        { ...this.request.reading, ...file.ownEncoding },
        job,
      );
      if (!loaded) return;
      yield* this.inText(file, loaded.text, job);
      loaded.close();
      if (loaded.damage) yield { ...file, hits: [], problem: loaded.damage };
    } catch (error) {
      yield { ...withProblem(file, error), hits: [] };
    }
  }

  /** It goes by the name, since many kinds of document are zip archives inside. */
  private enters({ id }: FoundFile): boolean {
    return Boolean(this.request.entersZips) && /\.zip$/i.test(id);
  }

  private async *inZip(zip: FoundFile, location: Location, job: Job): AsyncGenerator<Finding> {
    const { zipMembers } = await import('./zip-members.ts');
    const { reading } = this.request;
    for await (const { name, read } of zipMembers(location, job)) {
      const file = { id: `${zip.id}/${name}`, path: `${zip.path}/${name}` };
      try {
        const member = await read(reading);
        if (isWanted(member, reading)) yield* this.inText(file, member.text, job);
        if (member.damage) yield { ...file, hits: [], problem: member.damage };
      } catch (error) {
        yield { ...withProblem(file, error), hits: [] };
      }
    }
  }

  private async *inText(file: FoundFile, text: Text, job: Job): AsyncGenerator<Finding> {
    const { report } = this.request;
    if (report === 'file' || report === 'without') {
      const found = await findNext(text, this.pattern, 0, job);
      if (Boolean(found) === (report === 'file')) yield { ...file, hits: [] };
      return;
    }
    let [counted, line, reportedLine] = [0, 1, 0];
    for await (const batch of findAll(text, this.pattern, job)) {
      const hits: Hit[] = [];
      for (const found of batch) {
        const { from, to } = found;
        line += lineBreaksIn(text.counts(counted, from));
        counted = from;
        if (report === 'line' && line === reportedLine) continue;
        reportedLine = line;
        hits.push({ from, to, line, ...this.describe(text, found) });
      }
      if (hits.length > 0) yield { ...file, hits };
    }
  }

  private describe(text: Text, found: Found): Excerpt {
    const { report } = this.request;
    if (report === 'excerpt') return excerptOf(text, found);
    if (report === 'place') return { message: '' };
    if (report === 'match') return { message: this.rewrite?.(found) ?? found.groups[0]! };
    const { from, to } = lineAt(text, found.from);
    const before = text.string(from, found.from);
    const matched = text.string(found.from, Math.min(found.to, to));
    const message = before + matched + text.string(Math.min(found.to, to), to);
    return { message, emphasis: [before.length, before.length + matched.length] };
  }
}
