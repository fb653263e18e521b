/** From a tree to a program for the backtracking matcher. */
import {
  type Instruction,
  Operation,
  type Program,
  Register,
  UNLIMITED,
  UNSET,
  groupRegister,
} from './instructions.ts';
import { dependsOnHistory } from './hints.ts';
import { Lengths } from './lengths.ts';
import {
  type Conditional,
  type Look,
  type Node,
  type Repeat,
  type Tree,
  type Verb,
  branchesOf,
  nodesIn,
} from './tree.ts';

/** What surrounds a node, out to the nearest assertion or called group. */
interface Context {
  /** The groups that `(*ACCEPT)` must close, each with the register for its start. */
  readonly open: readonly { readonly target: number; readonly register: number }[];
  /** The jumps that `(*ACCEPT)` makes, which go to the end once that is known. */
  readonly accepts: Instruction[];
  /** The register for the height to which `(*THEN)` unwinds the stack. */
  readonly branch: number;
  /** Whether the position alone decides if matching succeeds from here. */
  readonly isMemoryless: boolean;
}

export function assemble(tree: Tree): Program {
  return new Assembler(tree).assemble();
}

class Assembler {
  private readonly instructions: Instruction[] = [];
  private readonly calls: Instruction[] = [];
  private readonly markNames: string[] = [];
  private readonly lengths: Lengths;
  private readonly hasVerbs: boolean;
  private registerCount: number;
  private visitCount = 0;

  constructor(private readonly tree: Tree) {
    this.lengths = new Lengths(tree);
    this.hasVerbs = nodesIn(tree.root).some(({ kind }) => kind === 'verb');
    this.registerCount = groupRegister(tree.bodies.length);
  }

  assemble(): Program {
    const { tree, instructions } = this;
    const isMemoryless = !dependsOnHistory(tree);
    this.enclosed((context) => this.node(tree.root, { ...context, isMemoryless }));
    this.emit(Operation.Match);
    // Each called group gets a copy of its own, in which verbs know that they are in a call.
    const entries = new Map<number, number>();
    for (const call of this.calls) {
      const group = call.groups[0]!;
      if (!entries.has(group)) {
        entries.set(group, instructions.length);
        this.enclosed((context) => this.node(tree.bodies[group]!, context));
        this.emit(Operation.Return);
      }
      call.target = entries.get(group)!;
    }
    const { registerCount, visitCount } = this;
    return { instructions, groupCount: tree.bodies.length - 1, registerCount, visitCount };
  }

  private emit(operation: Operation, fields: Partial<Instruction> = {}): Instruction {
    const { target = UNSET, register = UNSET, min = 0, max = 0, set, groups = [], name } = fields;
    const instruction = {
      operation,
      target,
      register,
      min,
      max: Math.min(max, UNLIMITED),
      set,
      groups,
      name,
    };
    this.instructions.push(instruction);
    return instruction;
  }

  /** Emits an instruction that writes to a new register. */
  private remember(operation: Operation, fields: Partial<Instruction> = {}): number {
    return this.emit(operation, { ...fields, register: this.registerCount++ }).register;
  }

  /** Makes the instructions go to whatever is emitted next. */
  private land(jumps: readonly Instruction[]): void {
    for (const jump of jumps) jump.target = this.instructions.length;
  }

  /** Emits something that `(*ACCEPT)` ends. */
  private enclosed(emitBody: (context: Context) => void): void {
    const accepts: Instruction[] = [];
    emitBody({ open: [], accepts, branch: UNSET, isMemoryless: false });
    this.land(accepts);
  }

  private node(node: Node, context: Context): void {
    switch (node.kind) {
      case 'set':
        this.emit(Operation.Character, { set: node.set });
        break;
      case 'sequence':
        for (const item of node.items) this.node(item, context);
        break;
      case 'alternation':
        this.alternatives(node.branches, context, (branch, inner) => this.node(branch, inner));
        break;
      case 'capture': {
        const group = { target: node.group, register: this.remember(Operation.Save) };
        this.node(node.body, { ...context, open: [...context.open, group] });
        this.emit(Operation.Capture, group);
        break;
      }
      case 'atomic':
        this.atomic(node.body, context);
        break;
      case 'repeat':
        this.repeat(node, context);
        break;
      case 'look':
        this.look(node);
        break;
      case 'conditional':
        this.conditional(node, context);
        break;
      case 'anchor':
        this.emit(Operation.Anchor, { name: node.anchor });
        break;
      case 'backreference':
        this.emit(node.caseless ? Operation.CaselessBackreference : Operation.Backreference, {
          groups: node.groups,
        });
        break;
      case 'call':
        this.calls.push(this.emit(Operation.Call, { groups: node.groups }));
        break;
      case 'keep':
        this.emit(Operation.Save, { register: Register.Start });
        break;
      case 'grapheme':
        this.emit(Operation.Grapheme);
        break;
      case 'verb':
        this.verb(node.verb, node.name, context);
    }
  }

  private alternatives(
    branches: readonly Node[],
    context: Context,
    emitBranch: (branch: Node, context: Context) => void,
  ): void {
    const exits: Instruction[] = [];
    for (const [index, node] of branches.entries()) {
      const choice = index < branches.length - 1 ? this.emit(Operation.TryNext) : undefined;
      const branch = this.hasVerbs ? this.remember(Operation.SaveHeight) : UNSET;
      emitBranch(node, { ...context, branch });
      if (!choice) break;
      exits.push(this.emit(Operation.Jump));
      this.land([choice]);
    }
    this.land(exits);
  }

  private atomic(body: Node, context: Context): void {
    if (body.kind === 'repeat' && !body.lazy && body.body.kind === 'set') {
      this.emit(Operation.PossessiveRun, { set: body.body.set, min: body.min, max: body.max });
      return;
    }
    const register = this.remember(Operation.SaveHeight);
    this.node(body, { ...context, isMemoryless: false });
    this.emit(Operation.Cut, { register });
  }

  private repeat({ min, max, lazy, body }: Repeat, context: Context): void {
    const [tryBody, tryExit] = lazy
      ? [Operation.TryTarget, Operation.TryNext]
      : [Operation.TryNext, Operation.TryTarget];
    if (body.kind === 'set') {
      this.emit(lazy ? Operation.LazyRun : Operation.GreedyRun, { set: body.set, min, max });
    } else if (
      max === 1 ||
      (min <= 1 && max === Infinity && this.lengths.of(body).min > 0 && !this.hasVerbs)
    ) {
      const skips = min === 0 ? [this.emit(tryBody)] : [];
      const target = this.instructions.length;
      if (max > 1 && context.isMemoryless)
        this.emit(Operation.Visit, { target: this.visitCount++ });
      this.node(body, context);
      if (max > 1) this.emit(tryExit, { target });
      this.land(skips);
    } else {
      const register = this.remember(Operation.ResetCount);
      const roundStart = this.registerCount++;
      const target = this.instructions.length;
      const round = this.emit(lazy ? Operation.LazyRound : Operation.GreedyRound, {
        register,
        min,
        max,
      });
      this.emit(Operation.Save, { register: roundStart });
      this.node(body, { ...context, isMemoryless: false });
      this.emit(Operation.EndRound, { register, target, min, max });
      this.land([round]);
    }
  }

  private look(look: Look): void {
    const onFailure = this.assertion(look, look.negated);
    if (look.negated) {
      this.emit(Operation.Fail);
      this.land([onFailure]);
    } else {
      const exit = this.emit(Operation.Jump);
      this.land([onFailure]);
      this.emit(Operation.Fail);
      this.land([exit]);
    }
  }

  /**
   * Goes on if the body matches, and otherwise to the target of the instruction that it returns.
   * When fenced, a verb in the body can only make the body fail.
   */
  private assertion({ behind, body }: Look, isFenced: boolean): Instruction {
    const position = this.remember(Operation.Save);
    const height = this.remember(Operation.SaveHeight);
    const onFailure = this.emit(Operation.TryNext);
    const outerFence =
      isFenced && this.hasVerbs
        ? this.remember(Operation.Copy, { target: Register.Fence })
        : undefined;
    if (outerFence) this.emit(Operation.SaveHeight, { register: Register.Fence });
    this.enclosed((context) =>
      this.alternatives(branchesOf(body), context, (branch, inner) => {
        if (behind) this.emit(Operation.StepBack, this.lengths.of(branch));
        this.node(branch, inner);
        if (behind) this.emit(Operation.Arrive, { register: position });
      }),
    );
    this.emit(Operation.Cut, { register: height });
    this.emit(Operation.Restore, { register: position });
    if (outerFence) this.emit(Operation.Copy, { register: Register.Fence, target: outerFence });
    return onFailure;
  }

  private conditional({ condition, yes, no }: Conditional, context: Context): void {
    if (condition.kind === 'define') return;
    const otherwise =
      condition.kind === 'look'
        ? this.assertion(condition, true)
        : this.emit(
            condition.kind === 'called' ? Operation.UnlessCalled : Operation.UnlessCaptured,
            { groups: condition.groups },
          );
    const [first, second] = condition.kind === 'look' && condition.negated ? [no, yes] : [yes, no];
    this.node(first, context);
    const exit = this.emit(Operation.Jump);
    this.land([otherwise]);
    this.node(second, context);
    this.land([exit]);
  }

  private verb(verb: Verb, name: string, context: Context): void {
    if (verb === 'FAIL') {
      this.emit(Operation.Fail);
    } else if (verb === 'ACCEPT') {
      for (const group of context.open) this.emit(Operation.Capture, group);
      context.accepts.push(this.emit(Operation.Jump));
    } else {
      if (!this.markNames.includes(name)) this.markNames.push(name);
      const target = name ? this.markNames.indexOf(name) : UNSET;
      this.emit(Operation.Verb, { name: verb, target, register: context.branch });
    }
  }
}
