/** What can be told from a tree alone, to make its searches quicker. */
import { type CharacterSet, LINE_FEED } from './character-set.ts';
import { type Node, type Tree, childrenOf, nodesIn } from './tree.ts';

/** Text, without line breaks, that every match contains (or has before its `\K`). */
export interface RequiredLiteral {
  readonly text: string;
  /** If not, case is folded as Unicode has it: `k` also stands for the Kelvin sign. */
  readonly caseSensitive: boolean;
}

/** The longest first, and of two as long the later. */
export function requiredLiterals({ root }: Tree): RequiredLiteral[] {
  if (nodesIn(root).some((node) => node.kind === 'verb' && node.verb === 'ACCEPT')) return [];
  const runs: RequiredLiteral[] = [];
  let run = { text: '', caseSensitive: true };
  const endRun = (): void => {
    if (run.text) runs.push(run);
    run = { text: '', caseSensitive: true };
  };
  const visit = (node: Node): void => {
    if (node.kind === 'sequence') return node.items.forEach(visit);
    if (node.kind === 'capture' || node.kind === 'atomic') return visit(node.body);
    if (node.kind === 'anchor' || node.kind === 'look') return;
    if (node.kind === 'set' && (node.set.literal ?? LINE_FEED) !== LINE_FEED) {
      run.text += String.fromCodePoint(node.set.literal!);
      if (node.set.caseless && node.set.dependsOnCase) run.caseSensitive = false;
      return;
    }
    endRun();
    if (node.kind === 'repeat' && node.min > 0) visit(node.body);
    endRun();
  };
  visit(root);
  endRun();
  return runs.reverse().sort((a, b) => b.text.length - a.text.length);
}

/** Sets of which one has the first character of any match that is not empty, if that is known. */
export function firstSets({ root, bodies }: Tree): { sets?: CharacterSet[]; canBeEmpty: boolean } {
  const sets = new Set<CharacterSet>();
  let isKnown = true;
  let commits = false;
  let callsLeft = 8;
  /** Whether matching can get past the node without taking a character. */
  const passes = (node: Node): boolean => {
    switch (node.kind) {
      case 'set':
        sets.add(node.set);
        return false;
      case 'sequence':
        return node.items.every(passes);
      case 'alternation':
        return node.branches.map(passes).includes(true);
      case 'conditional':
        return node.condition.kind === 'define' || [node.yes, node.no].map(passes).includes(true);
      case 'capture':
      case 'atomic':
        return passes(node.body);
      case 'repeat':
        return passes(node.body) || node.min === 0;
      case 'call':
        if (callsLeft-- > 0) return passes(bodies[node.groups[0]!]!);
        break;
      case 'verb':
        commits ||= node.verb === 'COMMIT';
        if (node.verb !== 'ACCEPT') return true;
        break;
      case 'anchor':
      case 'look':
      case 'keep':
        return true;
    }
    isKnown = false;
    return true;
  };
  const canBeEmpty = passes(root);
  // Skipping changes where a leading (*COMMIT) is first reached. PCRE then skips only to a literal.
  const literals = new Set([...sets].map((set) => set.literal));
  if (commits && (literals.size > 1 || literals.has(undefined))) isKnown = false;
  return isKnown ? { sets: [...sets], canBeEmpty } : { canBeEmpty: true };
}

const MAX_STEPS_PER_CHARACTER = 64;

/**
 * Whether the work for each character of a subject has a small bound, so that a search needs no
 * watching. That holds for a short row of characters and anchors that may end in one repeat.
 */
export function isLinear({ root }: Tree): boolean {
  const steps = (node: Node, isLast: boolean): number => {
    switch (node.kind) {
      case 'set':
      case 'anchor':
        return 1;
      case 'sequence':
        return node.items.reduce(
          (sum, item, index) => sum + steps(item, isLast && index === node.items.length - 1),
          0,
        );
      case 'capture':
        return steps(node.body, isLast);
      case 'look':
        return steps(node.body, false);
      case 'repeat':
        // Once a final repeat has its minimum nothing can fail, so no character is read twice.
        return node.body.kind === 'set' && (isLast || node.min === node.max)
          ? node.min + 1
          : Infinity;
      default:
        return Infinity;
    }
  };
  return steps(root, true) <= MAX_STEPS_PER_CHARACTER;
}

/** Whether success from some point on can depend on more than the position. */
export function dependsOnHistory({ root }: Tree): boolean {
  const kinds = ['backreference', 'conditional', 'call', 'verb', 'keep'];
  return nodesIn(root).some(({ kind }) => kinds.includes(kind));
}

/**
 * The set of an open-ended repeat that starts the pattern, as in `.*x`. An attempt that fails has
 * also tried all that a later one in the same run could, so skipping those saves quadratic time.
 */
export function leadingRun(tree: Tree): CharacterSet | undefined {
  let node: Node | undefined = tree.root;
  while (node?.kind === 'sequence' || node?.kind === 'capture') [node] = childrenOf(node);
  if (node?.kind !== 'repeat' || node.max < Infinity || node.body.kind !== 'set') return undefined;
  return dependsOnHistory(tree) || isLinear(tree) ? undefined : node.body.set;
}
