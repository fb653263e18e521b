import type { Groups, Node, Tree } from './tree.ts';

/** In characters. */
export interface Length {
  readonly min: number;
  readonly max: number;
}

const NONE: Length = { min: 0, max: 0 };
const ANY: Length = { min: 0, max: Infinity };

/** Calls can chain much deeper than groups nest. */
const MAX_DEPTH = 1200;

/** How much text the nodes of a tree can match. The bounds are safe, not always tight. */
export class Lengths {
  private readonly known = new Map<Node, Length>();
  private depth = 0;

  constructor(private readonly tree: Tree) {}

  of(node: Node): Length {
    if (node.kind === 'set') return { min: 1, max: 1 };
    const known = this.known.get(node);
    if (known || this.depth > MAX_DEPTH) return known ?? ANY;
    // What a recursion finds, when it comes back here.
    this.known.set(node, ANY);
    this.depth++;
    const length = this.measure(node);
    this.depth--;
    this.known.set(node, length);
    return length;
  }

  private measure(node: Node): Length {
    switch (node.kind) {
      case 'sequence': {
        const total = { min: 0, max: 0 };
        for (const item of node.items) {
          if (item.kind === 'verb' && (item.verb === 'ACCEPT' || item.verb === 'FAIL')) break;
          const { min, max } = this.of(item);
          total.min += min;
          total.max += max;
        }
        return total;
      }
      case 'alternation':
        return this.either(node.branches);
      case 'conditional':
        return node.condition.kind === 'define' ? NONE : this.either([node.yes, node.no]);
      case 'capture':
      case 'atomic':
        return this.of(node.body);
      case 'repeat': {
        const { min, max } = this.of(node.body);
        return { min: node.min && min * node.min, max: max && node.max && max * node.max };
      }
      case 'call':
        return this.of(this.tree.bodies[node.groups[0]!]!);
      case 'backreference':
        return this.captured(node.groups);
      case 'grapheme':
        return { min: 1, max: Infinity };
      default:
        return NONE;
    }
  }

  private captured(groups: Groups): Length {
    if (this.tree.sharesNumbers) return ANY;
    return this.either(groups.map((group) => this.tree.bodies[group]!));
  }

  private either(choices: readonly Node[]): Length {
    const range = { min: Infinity, max: 0 };
    for (const choice of choices) {
      const { min, max } = this.of(choice);
      range.min = Math.min(range.min, min);
      range.max = Math.max(range.max, max);
    }
    return range;
  }
}
