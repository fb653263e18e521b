/**
 * Hard Wrap, Rewrap Quoted Text and Remove Line Breaks. They work on paragraphs, which blank lines
 * separate, so they cannot be streamed unless `fill` is off.
 */
import { displayWidth } from '../width.ts';
import { breakLine, joinLines } from './line-breaking.ts';
import { Lines, StringBuilder } from './lines.ts';
import { quoteMarksOf } from './quoting.ts';
import { indentationOf } from './white-space.ts';

/** Which lines of a paragraph get one more `indent`. The last only repeats what the first has. */
export type Indentation = 'none' | 'first-line' | 'all-lines' | 'hanging' | 'same-as-first-line';

export interface WrapOptions {
  /** The most columns that a line may take, with its indentation and quote marks. */
  readonly width: number;
  /** Whether a paragraph's lines are joined first. On unless turned off. */
  readonly fill?: boolean;
  readonly indentation?: Indentation;
  /** Whether indentation starts from the first line's, not the margin. On unless turned off. */
  readonly relative?: boolean;
  /** One level of indentation: a tab unless given. */
  readonly indent?: string;
  readonly tabWidth?: number;
  readonly lineBreak?: string;
}

export interface RewrapOptions extends WrapOptions {
  /** Turns `> > text` into `>>text`. */
  readonly compactMarks?: boolean;
  /** Makes sure of a space after the last mark. */
  readonly spaceAfterMarks?: boolean;
}

interface Paragraphing {
  readonly fill: boolean;
  /** What starts a line but is not part of its text. A change of depth starts a paragraph. */
  readonly marksOf?: (line: string) => string;
}

const isBlank = (line: string): boolean => !/[^ \t\f]/.test(line);
const compact = (marks: string): string => marks.replace(/[ \t]/g, '');

/** Replaces each paragraph, given as one line. Blank lines and its last line break stay. */
function mapParagraphs(
  text: string,
  { fill, marksOf = () => '' }: Paragraphing,
  change: (paragraph: string, marks: string) => string,
): string {
  const lines = new Lines(text);
  const result = new StringBuilder();
  for (let index = 0; index < lines.count; index++) {
    const first = lines.content(index);
    const marks = marksOf(first);
    const depth = compact(marks).length;
    const paragraph = [first.slice(marks.length)];
    for (; fill && index + 1 < lines.count && !isBlank(paragraph.at(-1)!); index++) {
      const next = lines.content(index + 1);
      const nextMarks = marksOf(next);
      const content = next.slice(nextMarks.length);
      if (isBlank(content) || compact(nextMarks).length !== depth) break;
      paragraph.push(content);
    }
    result.append(change(joinLines(paragraph), marks) + lines.lineBreak(index));
  }
  return result.finish();
}

function wrapParagraph(paragraph: string, marks: string, options: WrapOptions): string {
  if (isBlank(paragraph)) return marks + paragraph;
  const { width, indentation = 'none', relative = true } = options;
  const { indent = '\t', tabWidth = 4, lineBreak = '\n' } = options;
  const own = indentationOf(paragraph);
  const base = marks + (relative || indentation === 'same-as-first-line' ? own : '');
  const first = indentation === 'first-line' || indentation === 'all-lines' ? base + indent : base;
  const rest = indentation === 'hanging' || indentation === 'all-lines' ? base + indent : base;
  const content = paragraph.slice(own.length);
  const firstColumn = displayWidth(first, tabWidth);
  const restColumn = displayWidth(rest, tabWidth);
  // With the margin already past the limit, no break could make a line fit.
  if (restColumn >= width) return first + content;
  const lines = breakLine(content, { width, tabWidth, firstColumn, restColumn });
  return first + lines.join(lineBreak + rest);
}

export function hardWrap(text: string, options: WrapOptions): string {
  return mapParagraphs(text, { fill: options.fill ?? true }, (paragraph) =>
    wrapParagraph(paragraph, '', options),
  );
}

/** Wraps each run of lines that are quoted equally deep, under the marks of its first line. */
export function rewrapQuotedText(text: string, options: RewrapOptions): string {
  const paragraphing = { fill: options.fill ?? true, marksOf: quoteMarksOf };
  return mapParagraphs(text, paragraphing, (paragraph, found) => {
    const marks = options.compactMarks ? compact(found) : found;
    const needsSpace = options.spaceAfterMarks && marks.endsWith('>') && !isBlank(paragraph);
    return wrapParagraph(paragraph, needsSpace ? `${marks} ` : marks, options);
  });
}

/** Makes each paragraph one line, indented as its first was. */
export function removeLineBreaks(text: string): string {
  return mapParagraphs(text, { fill: true }, (paragraph) => paragraph);
}
