import { UserError } from '../runtime/errors.ts';
import { UNSET } from './instructions.ts';

/** What an entry of the stack is. Its three values follow it. */
export const enum Entry {
  /** An address in memory, and the value that it had. */
  Undo,
  /** An instruction, and the position at which to try it. */
  Choice,
  /** A greedy run's instruction, the position that it reached, and the least that it may. */
  Shorter,
  /** A lazy run's instruction, the position that it reached, and how many more it may take. */
  Longer,
  /** A verb's instruction, and the position at which it was passed. */
  Verb,
}

export const ENTRY_SIZE = 4;

const INITIAL_SIZE = 256;
/** 512 MB of integers. */
const MAX_SIZE = 2 ** 27;

/** The matcher's memory, and the stack of the ways back: choices left to try and writes to undo. */
export class Trail {
  stack: Int32Array = new Int32Array(INITIAL_SIZE);
  height = 0;
  memory: Int32Array;

  constructor(private readonly registerCount: number) {
    this.memory = new Int32Array(registerCount);
  }

  reset(): void {
    this.height = 0;
    for (let register = 0; register < this.registerCount; register++) this.memory[register] = UNSET;
  }

  /** Whether it has grown too large to be worth keeping for another search. */
  get isLarge(): boolean {
    return this.stack.length + this.memory.length > 1024 * 1024;
  }

  push(entry: Entry, first: number, second: number, third: number): void {
    const { height } = this;
    if (height === this.stack.length) this.stack = grown(this.stack, height + ENTRY_SIZE);
    const { stack } = this;
    stack[height] = entry;
    stack[height + 1] = first;
    stack[height + 2] = second;
    stack[height + 3] = third;
    this.height = height + ENTRY_SIZE;
  }

  /** Changes memory in a way that backtracking undoes. */
  write(address: number, value: number): void {
    const old = this.memory[address]!;
    if (old === value) return;
    this.push(Entry.Undo, address, old, 0);
    this.memory[address] = value;
  }

  reserve(size: number): void {
    if (size > this.memory.length) this.memory = grown(this.memory, size);
  }

  /** Drops the choices above `height`, and keeps what was written. */
  cut(height: number): void {
    const { stack } = this;
    let kept = height;
    for (let at = height; at < this.height; at += ENTRY_SIZE) {
      if (stack[at] !== Entry.Undo) continue;
      stack[kept] = Entry.Undo;
      stack[kept + 1] = stack[at + 1]!;
      stack[kept + 2] = stack[at + 2]!;
      kept += ENTRY_SIZE;
    }
    this.height = kept;
  }

  /** Drops the choices above `height`, and undoes what was written. */
  unwind(height: number): void {
    const { stack, memory } = this;
    while (this.height > height) {
      const at = (this.height -= ENTRY_SIZE);
      if (stack[at] === Entry.Undo) memory[stack[at + 1]!] = stack[at + 2]!;
    }
  }
}

function grown(array: Int32Array, needed: number): Int32Array {
  if (needed > MAX_SIZE) {
    throw new UserError(
      'The pattern needs too much memory: a group repeats or recurses millions of times',
    );
  }
  const larger = new Int32Array(Math.min(MAX_SIZE, Math.max(needed, 2 * array.length)));
  larger.set(array);
  return larger;
}
