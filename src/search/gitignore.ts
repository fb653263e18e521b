import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type ignore from 'ignore';
import { locate } from '../io/locate.ts';
import { readText } from '../io/read-text.ts';
import { isCancellation } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { requireLibrary } from '../runtime/loading.ts';

/** The patterns of one ignore file. */
export interface IgnoreRules {
  /** The id of the folder that they apply below, with a final slash. */
  readonly base: string;
  readonly patterns: ignore.Ignore;
}

/** None if the file cannot be read, as in git. */
export async function readRules(file: string, base: string, job: Job): Promise<IgnoreRules[]> {
  try {
    const { text } = await readText(locate(file), {}, job);
    const patterns = requireLibrary<typeof ignore>('ignore')({
      ignorecase: false,
      allowRelativePaths: true,
    });
    return [{ base, patterns: patterns.add(text.string().split(/\r\n?|\n/)) }];
  } catch (error) {
    if (isCancellation(error)) throw error;
    return [];
  }
}

/** Later rules win. A folder's id must end in a slash. */
export function isIgnored(rules: readonly IgnoreRules[], id: string): boolean {
  for (let at = rules.length - 1; at >= 0; at--) {
    const { base, patterns } = rules[at]!;
    const { ignored, unignored } = patterns.test(id.slice(base.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** What a repository says from above a local folder. Naming an ignored folder overrules that. */
export async function rulesAbove(folder: string, job: Job): Promise<IgnoreRules[]> {
  const files: [file: string, folder: string][] = [];
  let top = folder;
  while (!existsSync(join(top, '.git'))) {
    if (top === dirname(top)) return [];
    top = dirname(top);
    files.unshift([join(top, '.gitignore'), top]);
  }
  files.unshift([join(top, '.git/info/exclude'), top]);
  const rules: IgnoreRules[] = [];
  for (const [file, base] of files) {
    if (isFile(file)) rules.push(...(await readRules(file, join(base, '/'), job)));
  }
  const own = join(folder, '/');
  return rules.filter((rule) => rule.base === own || !isIgnored([rule], own));
}
