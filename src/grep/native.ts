/** The first back end: a JavaScript RegExp, for the patterns that mean the same as one. */
import { leadingRun } from './hints.ts';
import { Lengths } from './lengths.ts';
import type { Bounds, Match } from './match.ts';
import { WORD } from './named-classes.ts';
import { indexAfter } from './subject.ts';
import { type Anchor, type Node, type Repeat, type Tree, nodesIn } from './tree.ts';

/** V8 is several times quicker without Unicode classes, so ASCII text gets a form of its own. */
export type Alphabet = 'ascii' | 'unicode';

/** V8 cannot be interrupted while it compiles, which takes long for a large pattern. */
const MAX_NODES = 4000;
/** A class of all letters takes a millisecond or two, and `\b` has four. */
const MAX_LETTER_CLASSES = 40;

const ANCHOR_SOURCES: Partial<Record<Anchor, string>> = {
  textStart: '^',
  textEnd: '$',
  lastLineEnd: '(?=\\n?$)',
  // The m flag would also end lines at U+2028, and start one after a final line break.
  lineStart: '(?<![^\\n])(?!(?<=\\n)$)',
  lineEnd: '(?![^\\n])',
};

export class NativePattern {
  private readonly searching: RegExp;
  private sticky: RegExp | undefined;
  private locating: RegExp | undefined;
  private replacing: RegExp | undefined;

  private constructor(
    private readonly source: string,
    private readonly flags: string,
    /** The RegExp's number for each group, if it has extra groups of its own. */
    private readonly numbers: readonly number[] | undefined,
    /** An assertion that keeps a search from starting in the middle of the leading run. */
    private readonly guard: string,
  ) {
    this.searching = new RegExp(guard + source, `g${flags}`);
  }

  /** Nothing, if JavaScript would give the pattern another meaning or be slow to compile it. */
  static of(tree: Tree, alphabet: Alphabet): NativePattern | undefined {
    const nodes = nodesIn(tree.root);
    if (tree.sharesNumbers || nodes.length > MAX_NODES) return undefined;
    const flags = flagsFor(nodes, alphabet);
    if (flags === undefined) return undefined;
    const translator = new Translator(tree, alphabet);
    const source = translator.translate(tree.root, new Set());
    const letterClasses = source.split('\\p{L').length - 1;
    if (!translator.isFaithful || letterClasses > MAX_LETTER_CLASSES) return undefined;
    const run = leadingRun(tree);
    const guard = run ? `(?<!${translator.translate({ kind: 'set', set: run }, new Set())})` : '';
    const numbers = translator.hasExtraGroups ? translator.numbers : undefined;
    return new NativePattern(source, flags, numbers, guard);
  }

  /** Throws a RangeError if V8 runs out of room to backtrack. */
  exec(subject: string, start: number, isSticky: boolean): Match | undefined {
    if (!isSticky && !this.guard) return this.execWith(this.searching, subject, start);
    const here = this.execWith((this.sticky ??= this.withFlags('y')), subject, start);
    if (here || isSticky) return here;
    return this.execWith(this.searching, subject, indexAfter(subject, start));
  }

  private execWith(expression: RegExp, subject: string, start: number): Match | undefined {
    expression.lastIndex = start;
    let found = expression.exec(subject);
    // V8 tries assertions between the halves of a surrogate pair too.
    while (
      found &&
      this.flags &&
      found.index > start &&
      subject.codePointAt(found.index - 1)! > 0xffff
    ) {
      expression.lastIndex = found.index + 1;
      found = expression.exec(subject);
    }
    if (!found) return undefined;
    const groups = this.numbers ? this.numbers.map((number) => found[number]) : found;
    return new NativeMatch(this, subject, found.index, expression.lastIndex, groups);
  }

  /** Puts texts and groups in place of every match. None may be empty, where PCRE differs. */
  replaceAll(subject: string, parts: readonly (string | number)[]): string {
    const spelt = (part: string | number): string => {
      if (typeof part === 'string') return part.split('$').join('$$');
      return part === 0 ? '$&' : `$${String(this.numbers?.[part] ?? part).padStart(2, '0')}`;
    };
    return subject.replace((this.replacing ??= this.withFlags('g')), parts.map(spelt).join(''));
  }

  /** Positions would slow every search, so they come from matching again in the same subject. */
  locate(subject: string, start: number): readonly (Bounds | undefined)[] {
    this.locating ??= this.withFlags('dy');
    this.locating.lastIndex = start;
    const indices = this.locating.exec(subject)!.indices!;
    return this.numbers?.map((number) => indices[number]) ?? indices;
  }

  private withFlags(flags: string): RegExp {
    return new RegExp(this.source, flags + this.flags);
  }
}

class NativeMatch implements Match {
  private located: readonly (Bounds | undefined)[] | undefined;

  constructor(
    private readonly pattern: NativePattern,
    private readonly subject: string,
    readonly start: number,
    readonly end: number,
    readonly groups: readonly (string | undefined)[],
  ) {}

  bounds(group: number): Bounds | undefined {
    if (group === 0) return [this.start, this.end];
    return (this.located ??= this.pattern.locate(this.subject, this.start))[group];
  }
}

/** A RegExp ignores case everywhere or nowhere. ASCII sets list both cases themselves. */
function flagsFor(nodes: readonly Node[], alphabet: Alphabet): string | undefined {
  const wishes = new Set<boolean>();
  for (const node of nodes) {
    if (node.kind === 'backreference') wishes.add(node.caseless);
    if (node.kind === 'set' && alphabet === 'unicode' && node.set.dependsOnCase) {
      wishes.add(node.set.caseless);
    }
  }
  if (alphabet === 'ascii') return wishes.has(true) ? undefined : '';
  return wishes.size > 1 ? undefined : wishes.has(true) ? 'iu' : 'u';
}

class Translator {
  isFaithful = true;
  hasExtraGroups = false;
  readonly numbers = [0];
  private opened = 0;
  private behindDepth = 0;
  private readonly lengths: Lengths;

  constructor(
    tree: Tree,
    private readonly alphabet: Alphabet,
  ) {
    this.lengths = new Lengths(tree);
  }

  /** `captured` holds the groups that are surely set here, and gains those that the node sets. */
  translate(node: Node, captured: Set<number>): string {
    switch (node.kind) {
      case 'set':
        return this.alphabet === 'ascii' ? node.set.asciiSource : node.set.unicodeSource;
      case 'sequence':
        return node.items.map((item) => this.translate(item, captured)).join('');
      case 'alternation':
        return `(?:${node.branches.map((branch) => this.translate(branch, new Set(captured))).join('|')})`;
      case 'capture': {
        this.numbers[node.group] = this.openGroup();
        const body = this.translate(node.body, captured);
        captured.add(node.group);
        return `(${body})`;
      }
      case 'atomic': {
        // Nothing backtracks into a lookahead, so taking what one matched is atomic.
        const number = this.openGroup();
        this.hasExtraGroups = true;
        return `(?:(?=(${this.translate(node.body, captured)}))\\${number})`;
      }
      case 'look': {
        this.behindDepth += Number(node.behind);
        const body = this.translate(node.body, node.negated ? new Set(captured) : captured);
        this.behindDepth -= Number(node.behind);
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${body})`;
      }
      case 'repeat':
        return this.repeat(node, captured);
      case 'anchor':
        return this.anchor(node.anchor);
      case 'backreference': {
        // In JavaScript a reference to an unset group matches; in PCRE it fails.
        const group = node.groups[0]!;
        this.require(node.groups.length === 1 && captured.has(group));
        return `(?:\\${this.numbers[group]})`;
      }
      default:
        this.require(false);
        return '';
    }
  }

  private require(isSame: boolean): void {
    this.isFaithful &&= isSame;
  }

  private openGroup(): number {
    // JavaScript matches a lookbehind from right to left, so it would capture other text.
    this.require(this.behindDepth === 0);
    return ++this.opened;
  }

  private repeat({ min, max, lazy, body }: Repeat, captured: Set<number>): string {
    const inside = min > 0 ? captured : new Set(captured);
    const source = this.translate(body, inside);
    // JavaScript rejects an optional round that matches nothing. PCRE accepts it, and stops.
    if (min < max && this.lengths.of(body).min === 0) {
      this.require(max === 1);
      return lazy ? `(?:|${source})` : `(?:${source}|)`;
    }
    // JavaScript forgets a round's captures when the next begins.
    this.require(
      max < 2 || nodesIn(body).every((node) => node.kind !== 'capture' || inside.has(node.group)),
    );
    return `(?:${source}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }

  private anchor(anchor: Anchor): string {
    this.require(anchor !== 'searchStart');
    const fixed = ANCHOR_SOURCES[anchor];
    if (fixed) return fixed;
    const isBoundary = anchor === 'wordBoundary';
    if (this.alphabet === 'ascii') return isBoundary ? '\\b' : '\\B';
    const word = `[${WORD.unicode}]`;
    const [afterWord, afterOther] = isBoundary ? ['!', '='] : ['=', '!'];
    return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
  }
}
