/**
 * Lines of a string, for the transformations in this folder. Each takes text with its line ends as
 * stored and leaves them, and undecodable bytes, as they are. Unless its comment says otherwise,
 * each can be streamed: fed runs of whole lines, it gives the same result as for the whole text.
 */

/** Joins millions of short strings without keeping them all alive. */
export class StringBuilder {
  private done = '';
  private pending: string[] = [];

  append(part: string): void {
    if (this.pending.push(part) < 2048) return;
    this.done += this.pending.join('');
    this.pending = [];
  }

  finish(): string {
    return this.done + this.pending.join('');
  }
}

/** A quick bound on the number of lines, which counts a CRLF twice. */
export function mostLinesIn(text: string): number {
  let count = 1;
  for (const character of '\n\r') {
    for (let at = -1; (at = text.indexOf(character, at + 1)) >= 0;) count++;
  }
  return count;
}

/** Where a text's lines are. A final line break ends the last line and does not start another. */
export class Lines {
  readonly count: number;
  /** Has one more entry than there are lines: the end of the last. */
  readonly starts: Uint32Array;
  /** Where each line's content ends and its line break starts. */
  readonly ends: Uint32Array;

  constructor(private readonly text: string) {
    const find = (character: string, from: number): number => {
      const found = text.indexOf(character, from);
      return found < 0 ? text.length : found;
    };
    const ends = new Uint32Array(mostLinesIn(text));
    const starts = new Uint32Array(ends.length + 1);
    let count = 0;
    for (let at = 0, lf = -1, cr = -1; at < text.length;) {
      if (lf < at) lf = find('\n', at);
      if (cr < at) cr = find('\r', at);
      ends[count] = Math.min(lf, cr);
      at = (cr < lf - 1 ? cr : lf) + 1;
      starts[++count] = at;
    }
    this.count = count;
    this.starts = starts.subarray(0, count + 1);
    this.ends = ends.subarray(0, count);
  }

  content(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  /** Empty for a last line that has none. */
  lineBreak(index: number): string {
    return this.text.slice(this.ends[index], this.starts[index + 1]);
  }

  withLineBreak(index: number): string {
    return this.text.slice(this.starts[index], this.starts[index + 1]);
  }

  /**
   * The given lines in the given order, each with its own line break. If the text has no final
   * line break, neither has the result.
   */
  pick(indices: ArrayLike<number>): string {
    const isOpenEnded = this.count > 0 && !this.lineBreak(this.count - 1);
    const result = new StringBuilder();
    const hasCr = this.text.includes('\r');
    let followsCr = false;
    for (let at = 0; at < indices.length; at++) {
      const index = indices[at]!;
      let line = this.withLineBreak(index);
      if (isOpenEnded && at === indices.length - 1) line = this.content(index);
      else if (isOpenEnded && index === this.count - 1) line += this.lineBreak(index - 1);
      // In mixed text, an empty line's LF would join the CR before it and the line would vanish.
      result.append(followsCr && line === '\n' ? '\r\n' : line);
      followsCr = hasCr && line.endsWith('\r');
    }
    return result.finish();
  }
}

/** The text with the content of each line replaced. */
export function mapLines(text: string, change: (line: string, index: number) => string): string {
  const lines = new Lines(text);
  const result = new StringBuilder();
  for (let index = 0; index < lines.count; index++) {
    result.append(change(lines.content(index), index) + lines.lineBreak(index));
  }
  return result.finish();
}
