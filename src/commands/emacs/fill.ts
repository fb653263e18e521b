/** Emacs's filling. Only the gaps between words change, so point and the marks keep their words. */
import type { Change } from '../../buffer/edit.ts';
import type { Span, Text } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { type Column, displayWidth } from '../../text/width.ts';

export interface FillOptions {
  readonly column: Column;
  readonly tabWidth: number;
  readonly lineBreak: string;
}

interface Word {
  readonly text: string;
  /** Indexes into the paragraph, of the gap before the word. */
  readonly gapStart: number;
  readonly gapEnd: number;
  /** What the gap becomes if the line is not broken there. */
  readonly space: string;
  readonly canStartLine: boolean;
}

const prefixOf = (line: string): string => /^[-–!|#%;>*·•‣⁃◦ \t]*/.exec(line)![0];

/** What each line but the first starts with, as the first two lines suggest. */
function adaptivePrefix([first = '', second]: string[], tabWidth: number): string {
  const own = prefixOf(first);
  if (!second) return /^[ \t]*$/.test(own) ? own : ' '.repeat(displayWidth(own, tabWidth));
  const next = prefixOf(second);
  let searched = 0;
  const isInFirst = (mark: string): boolean => {
    const index = own.indexOf(mark, searched);
    searched = index + mark.length;
    return index >= 0;
  };
  if ((next.match(/[^ \t]+/g) ?? []).every(isInFirst)) return next;
  let shared = 0;
  while (shared < own.length && own[shared] === next[shared]) shared++;
  return own.slice(0, shared);
}

function wordsOf(paragraph: string, start: number, marks: string): Word[] {
  const words: Word[] = [];
  let gapStart = start;
  for (const { 0: found, index } of paragraph.slice(start).matchAll(/[^ \t\r\n]+/g)) {
    const at = start + index;
    // The prefix of a line is part of the gap, even where it touches the first word.
    const line = /[\r\n][^\r\n]*$/.exec(paragraph.slice(gapStart, at))?.[0] ?? marks;
    const lacking = marks.slice(line.replace(/\s/g, '').length);
    if (lacking.startsWith(found)) continue;
    const gapEnd = at + (found.startsWith(lacking) ? lacking.length : 0);
    const before = words.at(-1)?.text ?? '';
    const gap = paragraph.slice(gapStart, gapEnd);
    const endsSentence = /[.?!…‽][\]"'”’)}»›]*$/.test(before) && gap !== ' ' && gap !== '\t';
    words.push({
      text: found.slice(gapEnd - at),
      gapStart,
      gapEnd,
      space: endsSentence ? '  ' : ' ',
      // At the end of a line, the full stop of "Mr. Smith" would come to end a sentence.
      canStartLine: endsSentence || !before.endsWith('.'),
    });
    gapStart = at + found.length;
  }
  return words;
}

/** The words that begin a new line. */
function lineStarters(words: Word[], first: Column, indent: Column, limit: Column): Set<Word> {
  const starters = new Set<Word>();
  let column = first;
  for (let index = 0; index < words.length;) {
    const word = words[index]!;
    let width = displayWidth(word.text);
    for (let bound; (bound = words[++index]) && !bound.canStartLine;) {
      width += 1 + displayWidth(bound.text);
    }
    if (word === words[0]) column += width;
    else if (column + word.space.length + width <= limit) column += word.space.length + width;
    else {
      starters.add(word);
      column = indent + width;
    }
  }
  return starters;
}

/** The span runs from the start of a line to the end of the paragraph's text. */
export function fillChanges(text: Text, { from, to }: Span, options: FillOptions): Change[] {
  const { column, tabWidth, lineBreak } = options;
  const paragraph = text.string(from, to);
  const prefix = adaptivePrefix(paragraph.split(/\r\n?|\n/, 2), tabWidth);
  const marks = prefix.replace(/\s/g, '');
  const lead = marks ? prefixOf(paragraph) : /^[ \t]*/.exec(paragraph)![0];
  const words = wordsOf(paragraph, lead.length, marks);
  const [first, indent] = [displayWidth(lead, tabWidth), displayWidth(prefix, tabWidth)];
  const starters = lineStarters(words, first, indent, column);
  const changes: Change[] = [];
  let offset = from + byteLength(lead);
  for (const word of words) {
    const gap = paragraph.slice(word.gapStart, word.gapEnd);
    const insert = starters.has(word) ? lineBreak + prefix : word.space;
    const end = offset + byteLength(gap);
    if (word !== words[0] && gap !== insert) changes.push({ from: offset, to: end, insert });
    offset = end + byteLength(word.text);
  }
  if (/^[ \t]+$/.test(text.string(offset, to))) changes.push({ from: offset, to });
  return changes;
}
