/**
 * The piece table, as an immutable AVL tree whose leaves are the pieces.
 *
 * A piece names a stretch of a source: the file as it was opened, or bytes added since. An edit
 * cuts the tree and joins the parts around new pieces, sharing every node that it does not touch.
 * So an old root is a complete snapshot, which is all that undo, saving and searching need. A
 * mutable tree would save a few allocations per key and cost each of them a copy.
 *
 * Nothing in a node changes, but for what is filled in on demand: its counts and its halves.
 */
import { type Counts, NO_COUNTS, combineCounts, countBytes } from './counts.ts';
import type { Source } from './source.ts';

export class Piece {
  readonly height = 0;
  counts: Counts | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly start: number,
    readonly length: number,
  ) {}

  read(): Buffer {
    return this.source.read(this.start, this.start + this.length);
  }
}

export class Branch {
  counts: Counts | undefined = undefined;

  /** `halves` may be put off, so that opening a huge file makes only the nodes that are read. */
  constructor(
    private halves: readonly [Tree, Tree] | (() => readonly [Tree, Tree]),
    readonly height: number,
    readonly length: number,
  ) {}

  get left(): Tree {
    return this.children[0];
  }

  get right(): Tree {
    return this.children[1];
  }

  private get children(): readonly [Tree, Tree] {
    return typeof this.halves === 'function' ? (this.halves = this.halves()) : this.halves;
  }
}

/** Never empty: no text at all is `undefined`. */
export type Tree = Piece | Branch;

function branch(left: Tree, right: Tree): Branch {
  const height = Math.max(left.height, right.height) + 1;
  return new Branch([left, right], height, left.length + right.length);
}

/** The stretch `from..to` of a source, in pieces that end at its chunk boundaries. */
export function treeOf(source: Source, from: number, to: number): Tree {
  const firstChunk = Math.floor(from / source.chunkSize);
  const lastChunk = Math.floor((to - 1) / source.chunkSize);
  if (firstChunk === lastChunk) return new Piece(source, from, to - from);
  const middle = Math.ceil((firstChunk + lastChunk) / 2) * source.chunkSize;
  const height = 32 - Math.clz32(lastChunk - firstChunk);
  const halves = () => [treeOf(source, from, middle), treeOf(source, middle, to)] as const;
  return new Branch(halves, height, to - from);
}

export function join(left: Tree | undefined, right: Tree): Tree {
  if (!left) return right;
  if (left instanceof Branch && left.height > right.height + 1) {
    return balanced(left.left, join(left.right, right));
  }
  if (right instanceof Branch && right.height > left.height + 1) {
    return balanced(join(left, right.left), right.right);
  }
  return branch(left, right);
}

/** A branch over two trees whose heights differ by two at most. */
function balanced(left: Tree, right: Tree): Tree {
  if (left instanceof Branch && left.height > right.height + 1) {
    const inner = left.right;
    return inner instanceof Branch && inner.height > left.left.height
      ? branch(branch(left.left, inner.left), branch(inner.right, right))
      : branch(left.left, branch(inner, right));
  }
  if (right instanceof Branch && right.height > left.height + 1) {
    const inner = right.left;
    return inner instanceof Branch && inner.height > right.right.height
      ? branch(branch(left, inner.left), branch(inner.right, right.right))
      : branch(branch(left, inner), right.right);
  }
  return branch(left, right);
}

/** Requires `0 <= from < to <= tree.length`. */
export function slice(tree: Tree, from: number, to: number): Tree {
  if (from === 0 && to === tree.length) return tree;
  if (tree instanceof Piece) return new Piece(tree.source, tree.start + from, to - from);
  const middle = tree.left.length;
  if (to <= middle) return slice(tree.left, from, to);
  if (from >= middle) return slice(tree.right, from - middle, to - middle);
  return join(slice(tree.left, from, middle), slice(tree.right, 0, to - middle));
}

/** The piece that holds the byte at `offset`, and the offset at which that piece begins. */
export function pieceAt(tree: Tree, offset: number): { piece: Piece; from: number } {
  let node = tree;
  let from = 0;
  while (node instanceof Branch) {
    if (offset < from + node.left.length) {
      node = node.left;
    } else {
      from += node.left.length;
      node = node.right;
    }
  }
  return { piece: node, from };
}

/** How many bytes not yet counted a query may read. Below zero, the query gives up. */
export interface Budget {
  bytes: number;
}

/** The counts of `from..to`. What it has counted stays cached even if the budget runs out. */
export function countRange(
  tree: Tree,
  from: number,
  to: number,
  budget: Budget,
): Counts | undefined {
  if (to <= Math.max(from, 0) || from >= tree.length) return NO_COUNTS;
  const isWhole = from <= 0 && to >= tree.length;
  if (isWhole && tree.counts) return tree.counts;
  let counts: Counts;
  if (tree instanceof Piece) {
    if (isWhole && (budget.bytes -= tree.length) < 0) return undefined;
    const { source, start, length } = tree;
    counts = countBytes(source.peek(start + Math.max(from, 0), start + Math.min(to, length)));
  } else {
    const middle = tree.left.length;
    const left = countRange(tree.left, from, to, budget);
    const right = left && countRange(tree.right, from - middle, to - middle, budget);
    if (!left || !right) return undefined;
    counts = combineCounts(left, right);
  }
  if (isWhole) tree.counts = counts;
  return counts;
}

/**
 * The first piece at whose end the counts so far satisfy `isReached`, with the counts before it.
 * Nothing after that piece is read, so finding an early line does not count the whole text.
 */
export function seek(
  tree: Tree,
  isReached: (counts: Counts) => boolean,
): { piece: Piece; from: number; before: Counts } | undefined {
  let before = NO_COUNTS;
  let from = 0;
  const visit = (node: Tree): Piece | undefined => {
    if (node instanceof Piece || node.counts) {
      const own = countRange(node, 0, node.length, { bytes: Infinity })!;
      const through = combineCounts(before, own);
      if (!isReached(through)) {
        before = through;
        from += node.length;
        return undefined;
      }
      if (node instanceof Piece) return node;
    }
    return visit(node.left) ?? visit(node.right);
  };
  const piece = visit(tree);
  return piece && { piece, from, before };
}

export function* piecesOf(tree: Tree | undefined): Generator<Piece> {
  const pending = tree ? [tree] : [];
  for (let node; (node = pending.pop());) {
    if (node instanceof Piece) yield node;
    else pending.push(node.right, node.left);
  }
}
