/** A module's function scanners: by Function Pattern, or by tokens in Pascal's style or C's. */
import { byteLength, decode } from '../../buffer/utf8.ts';
import type { Bounds } from '../../grep/match.ts';
import type { Match, Pattern } from '../../grep/pattern.ts';
import type { Found } from '../functions/found.ts';
import { type Delimiters, type ModuleSyntax, tokenPattern } from './definition.ts';
import { literalPatterns, modulePattern } from './patterns.ts';

/**
 * The matches of several patterns in one pass, none overlapping. The earlier pattern wins a tie.
 */
function* leftmost(
  patterns: Pattern[],
  source: string,
  resumeAfter = (_index: number, match: Match): number => match.end,
): Generator<[index: number, Match]> {
  const upcoming = patterns.map((pattern) => pattern.exec(source));
  for (let at = 0; at < source.length;) {
    let first = -1;
    for (const [index, pattern] of patterns.entries()) {
      if (upcoming[index] && upcoming[index].start < at) upcoming[index] = pattern.exec(source, at);
      const start = upcoming[index]?.start ?? Infinity;
      if (start < (upcoming[first]?.start ?? Infinity)) first = index;
    }
    const match = upcoming[first];
    if (!match) return;
    yield [first, match];
    at = Math.max(
      resumeAfter(first, match),
      match.start + (source.codePointAt(match.start)! > 0xffff ? 2 : 1),
    );
  }
}

function byPattern(syntax: ModuleSyntax, source: string): Found[] {
  const pattern = modulePattern(syntax, 'Function Pattern', syntax.functionPattern);
  const skipped = syntax.skipPattern
    ? [modulePattern(syntax, 'Skip Pattern', syntax.skipPattern)]
    : [];
  const boundsOf = (name: string, match: Match): Bounds | undefined => {
    const group = pattern.groupNamed(name, match);
    return group && match.groups[group] ? match.bounds(group) : undefined;
  };
  // Bodies are searched for methods only if a Skip Pattern keeps their strings and comments out.
  const resumeAfter = (index: number, match: Match): number =>
    (index === 0 && syntax.skipPattern && boundsOf('function_name', match)?.[1]) || match.end;
  const found: Found[] = [];
  for (const [index, match] of leftmost([pattern, ...skipped], source, resumeAfter)) {
    if (index > 0) continue;
    const [whole, named] = [boundsOf('function', match), boundsOf('function_name', match)];
    const [start, end] = whole ?? [match.start, match.end];
    const [nameOffset, nameEnd] = named ?? [start, end];
    const name = /\S.*/.exec(source.slice(nameOffset, nameEnd))?.[0] ?? '';
    // Some modules' `function` group is only the body.
    const lead = nameOffset < start ? match.start : start;
    const from = Math.min(nameOffset, lead + Math.max(0, source.slice(lead, end).search(/\S/)));
    found.push({ name, kind: 'function', nameOffset, from, to: Math.max(end, nameEnd) });
  }
  return found;
}

/** The words and delimiters outside strings and comments. */
class Tokens {
  private readonly matches: Match[] = [];

  constructor(
    private readonly syntax: ModuleSyntax,
    source: string,
  ) {
    const { prefixes, terminators, parameters = [], block = [], wordCharacter } = syntax;
    const delimiters = [...prefixes, ...terminators, ...parameters, ...block]
      .sort((a, b) => b.length - a.length)
      .map((token) => tokenPattern(token, wordCharacter));
    const literals = literalPatterns(syntax).map(([, pattern]) => pattern);
    const token = modulePattern(syntax, 'Tokens', [...delimiters, `${wordCharacter}+`].join('|'));
    for (const [index, match] of leftmost([...literals, token], source)) {
      if (index === literals.length) this.matches.push(match);
    }
  }

  get length(): number {
    return this.matches.length;
  }

  is(index: number, ...tokens: (string | undefined)[]): boolean {
    const text = this.matches[index]?.groups[0];
    if (text === undefined) return false;
    if (this.syntax.isCaseSensitive) return tokens.includes(text);
    return tokens.some((token) => token?.toLowerCase() === text.toLowerCase());
  }

  isName(index: number): boolean {
    const { prefixes, terminators, parameters = [], block = [] } = this.syntax;
    return (
      index < this.length && !this.is(index, ...prefixes, ...terminators, ...parameters, ...block)
    );
  }

  /** The token after the pair that opens at `index`, or `index` if none opens there. */
  after(index: number, [open, close]: Delimiters | [] = []): number {
    if (!this.is(index, open)) return index;
    for (let depth = 1; depth > 0 && ++index < this.length;) {
      depth += this.is(index, close) ? -1 : this.is(index, open) ? 1 : 0;
    }
    return Math.min(index + 1, this.length);
  }

  entry(first: number, name: number, next: number, kind: Found['kind']): Found {
    const { start: nameOffset, groups } = this.matches[name]!;
    const [from, to] = [this.matches[first]!.start, this.matches[next - 1]!.end];
    return { name: groups[0]!, kind, nameOffset, from, to };
  }
}

function inPascalStyle(syntax: ModuleSyntax, tokens: Tokens): Found[] {
  const { prefixes, terminators, parameters, block } = syntax;
  const found: Found[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (!tokens.is(at, ...prefixes)) continue;
    const name = tokens.after(at + 1, parameters);
    const isMethod = name > at + 1;
    if (!tokens.isName(name) || (isMethod && !tokens.is(name + 1, parameters?.[0]))) continue;
    const headEnd = tokens.after(name + 1, parameters);
    // Pascal's own heads end with the terminator, so a body in words may still follow one.
    const stops = [...prefixes, block?.[0], ...(/\w/.test(block?.[0] ?? '') ? [] : terminators)];
    let body = headEnd;
    while (body < tokens.length && !tokens.is(body, ...stops)) body++;
    if (tokens.is(body, block?.[0])) {
      found.push(tokens.entry(at, name, tokens.after(body, block), 'function'));
    } else if (tokens.is(body, ...terminators)) {
      found.push(tokens.entry(at, name, body + 1, 'prototype'));
    } else found.push(tokens.entry(at, name, block ? headEnd : body, 'function'));
  }
  return found;
}

function inCStyle({ parameters, block, words }: ModuleSyntax, tokens: Tokens): Found[] {
  const keywords = words.flatMap(([kind, names]) => (kind === 'keyword' ? names : []));
  const found: Found[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (!tokens.is(at + 1, parameters![0]) || !tokens.isName(at)) continue;
    let body = tokens.after(at + 1, parameters);
    while (tokens.isName(body) && !tokens.is(body + 1, parameters![0])) body++;
    if (!tokens.is(body, block![0]) || tokens.is(at, ...keywords)) continue;
    const next = tokens.after(body, block);
    found.push(tokens.entry(at, at, next, 'function'));
    at = next - 1;
  }
  return found;
}

/** Turns indexes into `source`, where each CRLF of `original` is one `\n`, into offsets. */
function inBytes(found: Found[], original: string, source: string): Found[] {
  const indexes = new Set(found.flatMap(({ from, nameOffset, to }) => [from, nameOffset, to]));
  const offsets = new Map<number, number>();
  let [inSource, inOriginal, offset] = [0, 0, 0];
  for (const index of [...indexes].sort((a, b) => a - b)) {
    const start = inOriginal;
    for (; inSource < Math.min(index, source.length); inSource++) {
      inOriginal += original.startsWith('\r\n', inOriginal) ? 2 : 1;
    }
    offsets.set(index, (offset += byteLength(original.slice(start, inOriginal))));
  }
  return found.map((entry) => ({
    ...entry,
    from: offsets.get(entry.from)!,
    nameOffset: offsets.get(entry.nameOffset)!,
    to: offsets.get(entry.to)!,
  }));
}

export function scanModule(syntax: ModuleSyntax, bytes: Buffer): Found[] {
  const original = decode(bytes);
  const source = original.replace(/\r\n?/g, '\n');
  const byTokens = syntax.prefixes.length > 0 ? inPascalStyle : inCStyle;
  const found = syntax.functionPattern
    ? byPattern(syntax, source)
    : byTokens(syntax, new Tokens(syntax, source));
  return inBytes(found, original, source);
}
