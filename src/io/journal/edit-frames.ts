import type { Edit, Replacement } from '../../buffer/edit.ts';
import type { Source } from '../../buffer/source.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import { type Piece, piecesOf } from '../../buffer/tree.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import { FROM_INSERTED, NUMBERS_PER_CHANGE, frame, jsonFrame } from './format.ts';

/** Shorter insertions are written out without asking whether the base has them. */
const SMALLEST_LOOKED_UP = 4096;
/** Changes this close are written as one: the bytes between cost less than another change. */
const LONGEST_BRIDGED = 128;
const BYTES_PER_FRAME = 512 * 1024;
const CHANGES_PER_FRAME = 8192;

/** Finds pieces in the base, so that moving a gigabyte, or undoing its deletion, writes none of it. */
export class BaseIndex {
  private bySource: Map<Source, { piece: Piece; offset: Offset }[]> | undefined;

  constructor(private readonly base: Text) {}

  offsetOf({ source, start, length }: Piece): Offset | undefined {
    const placed = (this.bySource ??= this.build()).get(source) ?? [];
    const found = placed[partitionPoint(placed, ({ piece }) => piece.start <= start) - 1];
    if (!found || start + length > found.piece.start + found.piece.length) return undefined;
    return found.offset + start - found.piece.start;
  }

  private build(): Map<Source, { piece: Piece; offset: Offset }[]> {
    const bySource = new Map<Source, { piece: Piece; offset: Offset }[]>();
    let offset = 0;
    for (const piece of piecesOf(this.base.tree)) {
      if (!bySource.has(piece.source)) bySource.set(piece.source, []);
      bySource.get(piece.source)!.push({ piece, offset });
      offset += piece.length;
    }
    for (const placed of bySource.values()) placed.sort((a, b) => a.piece.start - b.piece.start);
    return bySource;
  }
}

/** Changes that are waiting to become frames. */
class Batch {
  private numbers: number[] = [];
  private inserted: Buffer[] = [];
  private size = 0;

  get isFull(): boolean {
    return (
      this.size >= BYTES_PER_FRAME || this.numbers.length >= CHANGES_PER_FRAME * NUMBERS_PER_CHANGE
    );
  }

  insert(from: Offset, to: Offset, bytes: Buffer): void {
    this.numbers.push(from, to, bytes.length, FROM_INSERTED);
    this.inserted.push(bytes);
    this.size += bytes.length;
  }

  copy(from: Offset, to: Offset, length: number, origin: Offset): void {
    const [, lastTo, lastLength = 0, lastOrigin = FROM_INSERTED] =
      this.numbers.slice(-NUMBERS_PER_CHANGE);
    const continues = lastTo === to && lastOrigin >= 0 && lastOrigin + lastLength === origin;
    if (continues) this.numbers[this.numbers.length - 2] = lastLength + length;
    else this.numbers.push(from, to, length, origin);
  }

  *frames(type: 'changes' | 'edit'): Generator<Buffer> {
    if (this.size > 0) yield frame('inserted', Buffer.concat(this.inserted));
    yield jsonFrame(type, this.numbers);
    [this.numbers, this.inserted, this.size] = [[], [], 0];
  }
}

function* bridged(edit: Edit): Generator<Replacement> {
  for (let index = 0; index < edit.size;) {
    const first = edit.replacement(index);
    let last = first;
    while (++index < edit.size && last.newTo - first.newFrom < BYTES_PER_FRAME) {
      const next = edit.replacement(index);
      if (next.from - last.to > LONGEST_BRIDGED) break;
      last = next;
    }
    yield { ...first, to: last.to, newTo: last.newTo };
  }
}

/** Each frame takes bounded time and memory to make, however large the edit. */
export function* editFrames(edit: Edit, base: BaseIndex): Generator<Buffer> {
  const batch = new Batch();
  for (const { from, to, newFrom, newTo } of bridged(edit)) {
    if (newTo - newFrom < SMALLEST_LOOKED_UP) {
      batch.insert(from, to, edit.after.bytes(newFrom, newTo));
      if (batch.isFull) yield* batch.frames('changes');
      continue;
    }
    // The first piece replaces the range, and the others are inserted at its end.
    let start = from;
    for (const piece of piecesOf(edit.after.slice(newFrom, newTo).tree)) {
      const origin = base.offsetOf(piece);
      if (origin === undefined) batch.insert(start, to, piece.read());
      else batch.copy(start, to, piece.length, origin);
      start = to;
      if (batch.isFull) yield* batch.frames('changes');
    }
  }
  yield* batch.frames('edit');
}

export function* baseFrames(base: Text): Generator<Buffer> {
  for (let from = 0; from < base.length; from += BYTES_PER_FRAME) {
    yield frame('base', base.bytes(from, from + BYTES_PER_FRAME));
  }
}
