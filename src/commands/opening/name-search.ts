import fuzzysort from 'fuzzysort';
import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import { expandHome } from '../../io/local/paths.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import { isFile } from '../../search/walk.ts';
import { type Places, filesBelow } from './file-index.ts';
import { hasWildcards, wildcardTest } from './wildcards.ts';

const MOST_MATCHES = 500;
const BATCH = 2000;

export interface NameMatch {
  readonly path: string;
  /** From the project's top, if it is in the project. */
  readonly title: string;
  readonly score: number;
}

/** Scores a title from 0, for no match, to 1 for a loose one and 3 for the very name. */
function scorer(query: string): (title: string) => number {
  if (query === '') return () => 1;
  const wanted = query.toLowerCase();
  const fits = hasWildcards(query) && wildcardTest(query.includes('/') ? `*${query}` : query);
  return (title) => {
    const name = basename(title);
    if (name.toLowerCase() === wanted) return 3;
    if (fits) return Number(fits(query.includes('/') ? title : name));
    const whole = fuzzysort.single(query, title);
    if (!whole) return 0;
    const own = fuzzysort.single(query, name);
    return own ? 1 + own.score : Math.max(whole.score, Number.MIN_VALUE);
  };
}

/** The files that a typed name may mean. Each folder is walked once, however the name changes. */
export class NameSearch {
  private readonly walks = new Map<string, { files: string[]; rest: AsyncIterator<string[]> }>();

  /** `job` ends the walks. */
  constructor(
    private readonly places: Places,
    private readonly job: Job,
  ) {}

  /** The best matches so far, again and again until the last folder has been searched. */
  async *matches(typed: string, job: Job): AsyncGenerator<NameMatch[]> {
    const { folder, project, searchPaths } = this.places;
    const path = resolve(folder, expandHome(typed));
    if (typed.includes('/') && isFile(path)) return yield [this.match(path, 3)];
    // A name that says where it starts is looked for only there.
    const isAnchored = isAbsolute(expandHome(typed)) || /^\.\.?\//.test(typed);
    const isFolder = typed.endsWith('/') || !typed.includes('/');
    const roots = isAnchored ? [isFolder ? path : dirname(path)] : [project, ...searchPaths];
    const score = scorer(isAnchored ? (isFolder ? '' : basename(path)) : typed);
    let best: NameMatch[] = [];
    for (const root of typed ? roots : [project]) {
      // The search paths are vast, and crowd out the project unless they have the very name.
      const least = root !== roots[0] && best.some(({ title }) => !isAbsolute(title)) ? 2 : 0;
      const start = root.replace(/\/?$/, '/').length;
      for await (const files of this.filesIn(root)) {
        await breathe(job);
        const found = files.flatMap((file) => {
          const points = score(file.slice(start));
          return points > least ? [this.match(file, points)] : [];
        });
        if (found.length === 0) continue;
        best = [...best, ...found].sort((a, b) => b.score - a.score).slice(0, MOST_MATCHES);
        yield best;
      }
    }
    yield best;
  }

  private match(path: string, score: number): NameMatch {
    const { project } = this.places;
    return { path, score, title: path.startsWith(`${project}/`) ? relative(project, path) : path };
  }

  private async *filesIn(root: string): AsyncGenerator<string[]> {
    if (!this.walks.has(root))
      this.walks.set(root, { files: [], rest: filesBelow(root, this.job) });
    const { files, rest } = this.walks.get(root)!;
    for (let at = 0, isOver = false; !isOver || at < files.length;) {
      if (at < files.length) yield files.slice(at, (at = Math.min(at + BATCH, files.length)));
      else {
        const next = await rest.next();
        if (next.done) isOver = true;
        else for (const file of next.value) files.push(file);
      }
    }
  }
}
