/** What a comparison overlooks. By default, nothing. */
export interface CompareOptions {
  readonly ignoreCase?: boolean;
  readonly ignoreLeadingSpaces?: boolean;
  readonly ignoreTrailingSpaces?: boolean;
  /** A run of spaces and tabs equals any other, though not the lack of one. */
  readonly ignoreExtraSpaces?: boolean;
  readonly ignoreCurlyQuotes?: boolean;
  /** The values that version control writes into keywords, as in `$Revision: 1.2 $`. */
  readonly ignoreRcsKeywords?: boolean;
  /** LF, CRLF and CR are equal. A missing final line break is a difference all the same. */
  readonly ignoreLineEndings?: boolean;
}

export const RCS_KEYWORD =
  /\$(Author|Date|Header|HeadURL|Id|LastChanged(?:By|Date|Revision)|Locker|Log|Name|RCSfile|Rev|Revision|Source|State|URL)(?::[^$\r\n]*)?\$/g;

/** Text without the differences that are overlooked wherever in a line they are. */
export function comparableText(text: string, options: CompareOptions): string {
  let result = options.ignoreRcsKeywords ? text.replace(RCS_KEYWORD, '$$$1$$') : text;
  if (options.ignoreExtraSpaces) result = result.replace(/[ \t]+/g, ' ');
  if (options.ignoreCurlyQuotes) result = result.replace(/[“-‟]/g, '"').replace(/[‘-‛]/g, "'");
  // By way of capitals, so that ß equals SS and both small sigmas are equal.
  return options.ignoreCase ? result.toUpperCase().toLowerCase() : result;
}

/** A line's content without any of the differences that are overlooked. */
export function comparableLine(line: string, options: CompareOptions): string {
  const isSpace = (at: number): boolean => line[at] === ' ' || line[at] === '\t';
  let from = 0;
  let to = line.length;
  if (options.ignoreLeadingSpaces) while (isSpace(from)) from++;
  if (options.ignoreTrailingSpaces) while (isSpace(to - 1)) to--;
  return comparableText(line.slice(from, to), options);
}

/** False if `comparableLine` is sure to leave every line of `bytes` as it is. */
export function affectsContent(options: CompareOptions, bytes: Buffer): boolean {
  return Boolean(
    options.ignoreCase ||
    options.ignoreLeadingSpaces ||
    options.ignoreTrailingSpaces ||
    options.ignoreExtraSpaces ||
    options.ignoreCurlyQuotes ||
    (options.ignoreRcsKeywords && bytes.includes('$')),
  );
}
