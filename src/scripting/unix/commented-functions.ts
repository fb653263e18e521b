/** Documentation for languages that keep it in comments. It is read here, and nothing is run. */
import { type Line, lineAfter, lineAt, lineBefore } from '../../buffer/lines.ts';
import type { Text } from '../../buffer/text.ts';
import { Highlighter } from '../../languages/highlighter.ts';
import type { FunctionEntry, Language } from '../../languages/language.ts';
import { type Job, breathe } from '../../runtime/job.ts';

const INDENT = '    ';
/** `#!`, `<?php`, and comments that are meant for programs. */
const PREAMBLE = /^(#!|<\?php\s*$|.*-\*-.*-\*-|# *(frozen[-_]string[-_]literal|(en)?coding):|\s*$)/;
/** Annotations and attributes, which stand between a comment and what it describes. */
const ANNOTATION = /^\s*(@\w|#\[)/;
const MARKERS = /^\s*(\/\*+!?|\/\/+!?|\*+(?!\/)|#+|--+|;+|%+|=(begin|end)\b) ?|\s*\*+\/\s*$/g;

/** The opening comment, then each function and class with the comment above it. */
export async function commentedFunctions(
  text: Text,
  language: Language,
  job: Job,
): Promise<string> {
  const highlighter = new Highlighter(language, text);
  const content = ({ from, to }: Line): string => text.string(from, to);
  const isComment = (line: Line): boolean => {
    const indent = content(line).search(/\S/);
    const isCode = indent < 0 || highlighter.kindAt(line.from + indent) !== 'comment';
    return !isCode && !content(line).startsWith('#!');
  };
  /** The comment lines in one direction, after those that `passed` matches. */
  const commentFrom = (first: Line | undefined, step: typeof lineAfter, passed: RegExp): Line[] => {
    const lines: Line[] = [];
    let line = first;
    while (line && passed.test(content(line))) line = step(text, line);
    for (; line && isComment(line); line = step(text, line)) lines.push(line);
    return lines.sort((a, b) => a.from - b.from);
  };
  const prose = (lines: Line[], indent: string): string =>
    lines
      .map((line) => (indent + content(line).replace(MARKERS, '')).trimEnd())
      .join('\n')
      .replace(/^\n+|\n+$/g, '');

  let opening = commentFrom(lineAt(text, 0), lineAfter, PREAMBLE);
  const sections: string[] = [];
  for (const entry of (await language.scanFunctions!(text, job)).filter(isDefinition)) {
    const line = lineAt(text, entry.nameOffset);
    const comment = commentFrom(lineBefore(text, line), lineBefore, ANNOTATION);
    if (comment.at(-1)?.from === opening.at(-1)?.from) opening = [];
    const indent = INDENT.repeat(entry.depth);
    const signature = content(line).replace(/\s*\{.*\}\s*$|\s*\{\s*$/, '');
    sections.push(`${indent}${signature.trim()}\n${prose(comment, indent + INDENT)}`.trimEnd());
    await breathe(job);
  }
  return [prose(opening, ''), ...sections].filter(Boolean).join('\n\n');
}

function isDefinition({ kind }: FunctionEntry): boolean {
  return kind !== 'mark' && kind !== 'heading' && kind !== 'anchor';
}
