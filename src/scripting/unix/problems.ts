/** Finds the places that interpreters and compilers complain about. */
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Result } from '../../commands/search/result-list.ts';
import { locate } from '../../io/locate.ts';

export interface Problem {
  readonly path: string;
  readonly line: number;
  readonly column?: number | undefined;
  readonly message: string;
}

const MOST_PROBLEMS = 1000;
const LONGEST_LINE = 2000;

/** Each tells of a problem in one line. */
const ONE_LINERS = [
  // Shells: "a.sh: line 3: text", and dash's "a.sh: 3: text"
  /^(?<path>[^:]+): (?:line )?(?<line>\d+): (?!`.*'$)(?<message>.+)/,
  // Ruby, zsh and most compilers: "a.rb:3:5: text"
  /^(?:ruby: )?(?<path>[^:\s][^:]*):(?<line>\d+):(?:(?<column>\d+):)?\s*(?<message>\D.*)/,
  // PHP. An exception's place is told twice, and only the first comes with its message.
  /^(?:PHP )?(?<message>.+: +Uncaught .+) in (?<path>.+):(?<line>\d+)$/,
  /^(?! +thrown in )(?:PHP )?(?<message>.+) in (?<path>.+) on line (?<line>\d+)$/,
  // Perl
  /^(?<message>.+?) at (?<path>(?:(?! at ).)+?) line (?<line>\d+)(?<rest>, (?:near|at) .*)?/,
];

/** Lines of a stack trace, whose message is elsewhere. */
const PYTHON_FRAME = /^\s+File "(?<path>.+)", line (?<line>\d+)(?:, (?<within>in .+))?/;
const RUBY_FRAME = /^\tfrom (?<path>.+?):(?<line>\d+):(?<within>in .+)/;
const NODE_HEADING = /^(?:file:\/\/)?(?<path>\/.+):(?<line>\d+)$/;
const NODE_FRAME = /^\s+at (?:.* \()?(?:file:\/\/)?(?<path>\/.+):(?<line>\d+):(?<column>\d+)/;
const NODE_MESSAGE = /^\w*(Error|Exception)\b/;

type Groups = Record<string, string | undefined>;

function problemOf({ path = '', line, column }: Groups, message: string, from = ''): Problem {
  return {
    path: from.includes('file://') ? decodeURIComponent(path) : path,
    line: Number(line),
    column: column === undefined ? undefined : Number(column),
    message: message.replace(/\s+/g, ' ').trim(),
  };
}

/** Of a stack trace, the innermost place comes first. A path may be relative, or name nothing. */
export function problemsIn(output: string): Problem[] {
  const lines = output.split(/\r?\n/).filter(({ length }) => length <= LONGEST_LINE);
  const problems: Problem[] = [];
  let pythonFrames: Groups[] = [];
  let nodeMessage = '';
  for (const [index, text] of lines.entries()) {
    if (problems.length >= MOST_PROBLEMS) break;
    const pythonFrame = PYTHON_FRAME.exec(text)?.groups;
    const nodeFrame = NODE_FRAME.exec(text)?.groups;
    const nodeHeading = NODE_HEADING.exec(text)?.groups;
    const rubyFrame = RUBY_FRAME.exec(text)?.groups;
    if (pythonFrame) pythonFrames.unshift(pythonFrame);
    else if (pythonFrames.length > 0) {
      if (!/^\S/.test(text)) continue;
      const describe = ({ within }: Groups, depth: number): string =>
        depth > 0 ? `${text} (called ${within ?? 'here'})` : text;
      problems.push(...pythonFrames.map((frame, at) => problemOf(frame, describe(frame, at))));
      pythonFrames = [];
    } else if (rubyFrame) problems.push(problemOf(rubyFrame, `called ${rubyFrame.within}`));
    else if (nodeFrame) problems.push(problemOf(nodeFrame, nodeMessage, text));
    else if (nodeHeading) {
      const after = lines.slice(index + 1, index + 6).filter(Boolean);
      const message = after.find((line) => NODE_MESSAGE.test(line)) ?? after[2] ?? '';
      problems.push(problemOf(nodeHeading, message, text));
    } else {
      if (NODE_MESSAGE.test(text)) nodeMessage = text;
      const groups = ONE_LINERS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
      if (groups) problems.push(problemOf(groups, groups.message! + (groups.rest ?? '')));
    }
  }
  const distinct = problems.map((one) => [`${one.path}:${one.line}:${one.message}`, one] as const);
  return [...new Map(distinct).values()];
}

/** The file that ran, which may be a copy, and what its problems belong to. */
export interface Origin {
  readonly path: string;
  readonly source: Result['source'];
  readonly folder?: string | undefined;
}

/** For the results browser. Call it while the copy exists. What names no real file is left out. */
export function resultsIn(output: string, { path, source, folder = '.' }: Origin): Result[] {
  const ownPaths = existsSync(path) ? [path, realpathSync(path)] : [path];
  return problemsIn(output).flatMap(({ line, column, message, ...problem }): Result[] => {
    const named = resolve(folder, problem.path);
    const isOwn = ownPaths.includes(named);
    if (!isOwn && !existsSync(named)) return [];
    const kind = /^(\w*warning|deprecated|notice)\b/i.test(message) ? 'warning' : 'error';
    const brief = message.replace(/^(warning|error): /i, '');
    return [{ source: isOwn ? source : locate(named), line, column, kind, message: brief }];
  });
}
