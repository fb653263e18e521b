import { type CharacterSet, LINE_FEED } from './character-set.ts';
import { Lengths } from './lengths.ts';
import { type Node, type Tree, childrenOf, nodesIn } from './tree.ts';

/** Anchors look this many characters past where they stand: `\Z` needs two. */
const PEEK = 2;

/** How far from the end of a window to look for a place that no attempt can get past. */
const MAX_RETREAT = 16 * 1024;

const WHOLE_TEXT_ANCHORS = ['textStart', 'textEnd', 'lastLineEnd', 'searchStart'];

/** How far from its start an attempt to match can look, which decides how to cut a document. */
export class Reach {
  /** In characters. */
  readonly behind: number;
  /** Whether anything but an anchor looks past the end of the match. */
  readonly looksAhead: boolean;
  readonly crossesLines: boolean;
  /** What the pattern's open-ended repeats can take any amount of. */
  private readonly repeated = new Set<CharacterSet>();
  /** How many other characters an attempt can pass. */
  private readonly others: number;

  constructor(tree: Tree) {
    const nodes = nodesIn(tree.root);
    const lengths = new Lengths(tree);
    const looks = nodes.filter((node) => node.kind === 'look');
    this.behind = looks.reduce(
      (sum, look) => sum + (look.behind ? lengths.of(look.body).max : 0),
      1,
    );
    this.looksAhead = looks.some((look) => !look.behind);
    this.crossesLines = nodes.some(crossesLines);
    // A call or a back-reference can take again whatever any set took.
    const repeatsAll = nodes.some(({ kind }) => kind === 'call' || kind === 'backreference');
    const isUnknown = nodes.some(
      (node) =>
        node.kind === 'grapheme' ||
        (node.kind === 'backreference' && node.caseless && nodes.some(mindsCase)),
    );
    this.others = isUnknown ? Infinity : PEEK + this.countOthers(tree.root, repeatsAll);
  }

  /** Attempts that start before this index of `subject` cannot depend on what follows it. */
  settledBefore(subject: string): number {
    const repeated = [...this.repeated];
    const floor = Math.max(0, subject.length - MAX_RETREAT);
    let passed = 0;
    for (let index = subject.length; index > floor;) {
      index -= subject.codePointAt(index - 2)! > 0xffff ? 2 : 1;
      const code = subject.codePointAt(index)!;
      if (!repeated.some((set) => set.has(code)) && ++passed > this.others) return index;
    }
    return 0;
  }

  private countOthers(node: Node, isRepeated: boolean): number {
    if (node.kind === 'set') {
      if (isRepeated) this.repeated.add(node.set);
      return isRepeated ? 0 : 1;
    }
    if (node.kind === 'repeat') {
      const each = this.countOthers(node.body, isRepeated || node.max === Infinity);
      return each && node.max && each * node.max;
    }
    const counts = childrenOf(node).map((child) => this.countOthers(child, isRepeated));
    return counts.reduce((a, b) => (node.kind === 'alternation' ? Math.max(a, b) : a + b), 0);
  }
}

function mindsCase(node: Node): boolean {
  return node.kind === 'set' && !node.set.caseless && node.set.dependsOnCase;
}

function crossesLines(node: Node): boolean {
  if (node.kind === 'set') return node.set.has(LINE_FEED);
  if (node.kind === 'anchor') return WHOLE_TEXT_ANCHORS.includes(node.anchor);
  return node.kind === 'grapheme' || (node.kind === 'verb' && node.verb === 'COMMIT');
}
