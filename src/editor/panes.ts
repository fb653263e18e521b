import { clamp, wrapAround } from '../runtime/numbers.ts';
import type { Document } from './document.ts';
import { View } from './view.ts';

export type SplitDirection = 'right' | 'down';

/** A place on screen that shows one document at a time, and remembers where it was in each. */
export class Pane {
  view: View;
  private readonly views = new Map<Document, View>();

  constructor(document: Document, like?: View) {
    this.view = this.viewOf(document, like);
  }

  /** This pane's view of a document. A new one starts where `like` is. */
  viewOf(document: Document, like?: View): View {
    let view = this.views.get(document);
    if (!view) {
      this.views.set(document, (view = new View(document)));
      if (like) {
        view.select(like.selection);
        view.viewport.scrollTo(like.viewport.topRow.from);
        view.viewport.reveal(view.cursor);
      }
    }
    return view;
  }

  knownViewOf(document: Document): View | undefined {
    return this.views.get(document);
  }

  forget(document: Document): void {
    this.views.get(document)?.close();
    this.views.delete(document);
  }

  close(): void {
    for (const document of this.views.keys()) this.forget(document);
  }
}

export class Split {
  /** The part of the room that `first` gets. */
  private share = 0.5;

  constructor(
    readonly direction: SplitDirection,
    public first: PaneTree,
    public second: PaneTree,
  ) {}

  get ratio(): number {
    return this.share;
  }

  set ratio(ratio: number) {
    this.share = clamp(ratio, 0.05, 0.95);
  }
}

export type PaneTree = Pane | Split;

function panesOf(tree: PaneTree): Pane[] {
  return tree instanceof Pane ? [tree] : [...panesOf(tree.first), ...panesOf(tree.second)];
}

function splitsOf(tree: PaneTree): Split[] {
  return tree instanceof Pane ? [] : [tree, ...splitsOf(tree.first), ...splitsOf(tree.second)];
}

/** How many panes lie side by side, or one above another. */
function countAlong(tree: PaneTree, direction: SplitDirection): number {
  if (tree instanceof Pane) return 1;
  const first = countAlong(tree.first, direction);
  const second = countAlong(tree.second, direction);
  return tree.direction === direction ? first + second : Math.max(first, second);
}

/** The arrangement of panes, and which of them has the keyboard. */
export class Panes {
  root: PaneTree;
  active: Pane;
  /** The active pane alone is shown, and the arrangement kept. */
  isZoomed = false;
  scrollsTogether = false;

  constructor(document: Document) {
    this.root = this.active = new Pane(document);
  }

  /** In reading order. */
  get all(): Pane[] {
    return panesOf(this.root);
  }

  /** The pane `count` places after the active one, going round. */
  neighbour(count: number): Pane {
    const { all } = this;
    return all[wrapAround(all.indexOf(this.active) + count, all.length)]!;
  }

  /** Shows a document in a pane, at the place where that pane or else another one left it. */
  show(document: Document, pane = this.active): View {
    const like = this.all.map((other) => other.knownViewOf(document)).find(Boolean);
    return (pane.view = pane.viewOf(document, like));
  }

  /** Returns the new pane, which shows what the active one does. */
  split(direction: SplitDirection): Pane {
    const { active } = this;
    const pane = new Pane(active.view.document, active.view);
    this.replace(active, new Split(direction, active, pane));
    this.isZoomed = false;
    return pane;
  }

  /** The last pane stays. */
  close(pane: Pane): void {
    const parent = this.parentOf(pane);
    if (!parent) return;
    const sibling = parent.first === pane ? parent.second : parent.first;
    this.replace(parent, sibling);
    if (pane === this.active) this.active = panesOf(sibling).at(parent.first === pane ? 0 : -1)!;
    this.isZoomed = false;
    pane.close();
  }

  /** Swaps the places of two panes. */
  exchange(one: Pane, other: Pane): void {
    const swapped = (tree: PaneTree): PaneTree =>
      tree === one ? other : tree === other ? one : tree;
    for (const split of splitsOf(this.root)) {
      [split.first, split.second] = [swapped(split.first), swapped(split.second)];
    }
  }

  /** Gives the active pane more of its nearest split in a direction. False if there is none. */
  grow(direction: SplitDirection, share: number): boolean {
    let tree: PaneTree = this.active;
    for (let parent; (parent = this.parentOf(tree)); tree = parent) {
      if (parent.direction !== direction) continue;
      parent.ratio += parent.first === tree ? share : -share;
      return true;
    }
    return false;
  }

  arrangeEvenly(): void {
    for (const split of splitsOf(this.root)) {
      split.ratio = countAlong(split.first, split.direction) / countAlong(split, split.direction);
    }
  }

  private parentOf(tree: PaneTree): Split | undefined {
    return splitsOf(this.root).find(({ first, second }) => first === tree || second === tree);
  }

  private replace(old: PaneTree, tree: PaneTree): void {
    const parent = this.parentOf(old);
    if (!parent) this.root = tree;
    else if (parent.first === old) parent.first = tree;
    else parent.second = tree;
  }
}
