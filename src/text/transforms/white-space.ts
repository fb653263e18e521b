/** White space here is spaces and tabs. A no-break space was put there to stay. */
import { mapLines } from './lines.ts';

export function indentationOf(line: string): string {
  return /^[ \t]*/.exec(line)![0];
}

export function withoutLeadingSpace(line: string): string {
  return line.slice(indentationOf(line).length);
}

export function withoutTrailingSpace(line: string): string {
  // The pattern /[ \t]+$/ would take quadratic time over a long run in the middle of the line.
  let end = line.length;
  while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
  return line.slice(0, end);
}

export function stripTrailingSpace(text: string): string {
  return mapLines(text, withoutTrailingSpace);
}
