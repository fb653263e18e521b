import { Lines, StringBuilder } from './lines.ts';

export interface Partition {
  readonly matching: string;
  readonly rest: string;
  /** The number of matching lines. */
  readonly count: number;
}

/** Parts the lines that `matches` accepts from the rest. Each keeps its own line break. */
export function partitionLines(
  text: string,
  matches: (line: string, index: number) => boolean,
): Partition {
  const lines = new Lines(text);
  const matching = new StringBuilder();
  const rest = new StringBuilder();
  let count = 0;
  for (let index = 0; index < lines.count; index++) {
    const isMatch = matches(lines.content(index), index);
    (isMatch ? matching : rest).append(lines.withLineBreak(index));
    if (isMatch) count++;
  }
  return { matching: matching.finish(), rest: rest.finish(), count };
}
