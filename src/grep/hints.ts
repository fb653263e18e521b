/** What every match must have, so that a search can skip text that lacks it. */
import { type CharacterSet, LINE_FEED } from './character-set.ts';
import { type Node, type Tree, nodesIn } from './tree.ts';

/** Text, without line breaks, that every match contains (or has before its `\K`). */
export interface RequiredLiteral {
  readonly text: string;
  readonly caseSensitive: boolean;
}

/** The longest one. */
export function requiredLiteral({ root }: Tree): RequiredLiteral | undefined {
  if (nodesIn(root).some((node) => node.kind === 'verb' && node.verb === 'ACCEPT'))
    return undefined;
  let best = { text: '', caseSensitive: true };
  let run = { ...best };
  const endRun = (): void => {
    if (run.text.length >= best.text.length) best = run;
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
  return best.text ? best : undefined;
}

/** Sets of which one has the first character of any match that is not empty, if that is known. */
export function firstSets({ root, bodies }: Tree): { sets?: CharacterSet[]; canBeEmpty: boolean } {
  const sets = new Set<CharacterSet>();
  let isKnown = true;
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
        // As in PCRE, a place where no match can start is skipped before any verb is reached.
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
  return isKnown ? { sets: [...sets], canBeEmpty } : { canBeEmpty: true };
}
