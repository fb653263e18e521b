import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';

export const hasWildcards = (name: string): boolean => /[*?#]/.test(name);

/** `?` is any letter, `*` any run of them and `#` a digit; `\` takes the next as it is. */
export function wildcardTest(pattern: string): (name: string) => boolean {
  const meanings: Record<string, string> = { '?': '.', '#': '\\d' };
  const runs = [''];
  for (const [token] of pattern.matchAll(/\\?./gsu)) {
    if (token === '*') runs.push('');
    else {
      const letter = [...token].at(-1)!;
      runs[runs.length - 1] += meanings[token] ?? `\\u{${letter.codePointAt(0)!.toString(16)}}`;
    }
  }
  // A run between stars is taken at its first match and never reconsidered, so no pattern is slow.
  const inner = runs.slice(1, -1).map((run, index) => `(?=(.*?${run}))\\${index + 1}`);
  const last = runs.length > 1 ? `.*${runs.at(-1)}` : '';
  const expression = new RegExp(`^${runs[0]}${inner.join('')}${last}$`, 'isu');
  return (name) => expression.test(name);
}

/** What is at a path, or else whatever its last part matches as a pattern. Never nothing. */
export async function expandPath(path: string, job: Job): Promise<Location[]> {
  const location = locate(path);
  if (await location.stat(job)) return [location];
  const { name: pattern } = location;
  if (!hasWildcards(pattern)) throw new UserError(`${location.id} does not exist`);
  const names = (await location.parent().list(job))
    .map(({ name }) => name)
    .filter((name) => pattern.startsWith('.') || !name.startsWith('.'))
    .filter(wildcardTest(pattern));
  if (names.length === 0) throw new UserError(`Nothing matches ${location.id}`);
  return names.sort().map((name) => location.parent().child(name));
}
