/** What a pattern means, with its options and references resolved. Both back ends start here. */
import type { CharacterSet } from './character-set.ts';

export type Anchor =
  | 'textStart'
  | 'textEnd'
  /** The end of the text, or just before a line break that ends it. */
  | 'lastLineEnd'
  | 'lineStart'
  | 'lineEnd'
  | 'wordBoundary'
  | 'notWordBoundary'
  | 'searchStart';

export type Verb = 'ACCEPT' | 'FAIL' | 'MARK' | 'COMMIT' | 'PRUNE' | 'SKIP' | 'THEN';

export interface Look {
  readonly kind: 'look';
  readonly behind: boolean;
  readonly negated: boolean;
  readonly body: Node;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly body: Node;
}

/** The groups that a reference means: several, if they share its name. */
export type Groups = readonly number[];

export type Condition =
  | Look
  | { readonly kind: 'captured'; readonly groups: Groups }
  /** Whether the innermost call is to one of the groups, or with none listed, is any call. */
  | { readonly kind: 'called'; readonly groups: Groups }
  | { readonly kind: 'define' };

export interface Conditional {
  readonly kind: 'conditional';
  readonly condition: Condition;
  readonly yes: Node;
  readonly no: Node;
}

export type Node =
  | { readonly kind: 'set'; readonly set: CharacterSet }
  | { readonly kind: 'sequence'; readonly items: readonly Node[] }
  | { readonly kind: 'alternation'; readonly branches: readonly Node[] }
  | { readonly kind: 'capture'; readonly group: number; readonly body: Node }
  | { readonly kind: 'atomic'; readonly body: Node }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'backreference'; readonly groups: Groups; readonly caseless: boolean }
  | { readonly kind: 'call'; readonly groups: Groups }
  | { readonly kind: 'verb'; readonly verb: Verb; readonly name: string }
  /** `\K`. */
  | { readonly kind: 'keep' }
  | { readonly kind: 'grapheme' }
  | Repeat
  | Look
  | Conditional;

export interface Tree {
  readonly root: Node;
  /** What a call to each group runs. Group 0 is the pattern, without the test for entire words. */
  readonly bodies: readonly Node[];
  readonly names: ReadonlyMap<string, Groups>;
  /** Whether a branch reset gave two groups one number. */
  readonly sharesNumbers: boolean;
}

export function sequence(items: readonly Node[]): Node {
  return items.length === 1 ? items[0]! : { kind: 'sequence', items };
}

export function branchesOf(node: Node): readonly Node[] {
  return node.kind === 'alternation' ? node.branches : [node];
}

export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'sequence') return node.items;
  if (node.kind === 'alternation') return node.branches;
  if (node.kind !== 'conditional') return 'body' in node ? [node.body] : [];
  const { condition, yes, no } = node;
  return condition.kind === 'look' ? [condition, yes, no] : [yes, no];
}

/** `node` and all that it contains. */
export function nodesIn(node: Node, nodes: Node[] = []): Node[] {
  nodes.push(node);
  for (const child of childrenOf(node)) nodesIn(child, nodes);
  return nodes;
}
