import { withLineEnding } from '../../buffer/lines.ts';

const BREAKS = /\r\n?|\n/g;

/** What a script made of `original`, with the line breaks that `original` had, mixed or not. */
export function withBreaksOf(original: string, result: string, usual: string): string {
  const breaks = original.match(BREAKS) ?? [];
  const lines = withLineEnding(result, 'lf').split('\n');
  if (breaks.every((each) => each === breaks[0])) return lines.join(breaks[0] ?? usual);
  const old = original.split(BREAKS);
  const growth = lines.length - old.length;
  const head = growth === 0 ? lines.length : lines.findIndex((line, at) => line !== old[at]);
  const tail = lines.findLastIndex((line, at) => line !== old[at - growth]);
  const breakAfter = (at: number): string | undefined =>
    head < 0 || at < head ? breaks[at] : at > tail ? breaks[at - growth] : undefined;
  return lines.reduce((whole, line, at) => whole + (breakAfter(at - 1) ?? usual) + line);
}
