import { closeSync, openSync } from 'node:fs';
import { type Change, Edit } from '../../buffer/edit.ts';
import { readAt } from '../../buffer/paged-source.ts';
import type { Text } from '../../buffer/text.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import type { FileForm } from '../file-form.ts';
import { Spool } from '../spool.ts';
import {
  FRAME_HEAD_SIZE,
  FRAME_TYPES,
  FROM_INSERTED,
  type Header,
  LARGEST_PAYLOAD,
  NUMBERS_PER_CHANGE,
  SIGNATURE,
  VERSION,
  checkOf,
} from './format.ts';

export interface Journal {
  readonly header: Header;
  readonly form: FileForm;
  /** As much of the base as the journal holds, from its start. */
  readonly base: Text;
  readonly inserted: Text;
  /** Of each complete edit, the lists of numbers that make up its changes. */
  readonly edits: readonly (readonly number[])[][];
  /** Sound frames may follow a bad one, so this is more than a torn tail. */
  readonly isDamaged: boolean;
}

interface Frame {
  readonly type: number;
  readonly payload: Buffer;
}

const parse = <Value>({ payload }: Frame): Value => JSON.parse(payload.toString()) as Value;

/** The sound frames. Returns whether anything follows the first bad one. */
function* framesIn(path: string): Generator<Frame, boolean> {
  const descriptor = openSync(path, 'r');
  const read = (position: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readAt(descriptor, bytes, position));
  };
  try {
    const start = read(0, 32).toString('latin1');
    const signature = `${SIGNATURE}${VERSION}\n`;
    if (!start.startsWith(signature)) {
      if (signature.startsWith(start)) return false;
      throw new UserError(start.startsWith(SIGNATURE) ? 'a newer tw wrote it' : 'it is damaged');
    }
    for (let at = signature.length; ;) {
      const head = read(at, FRAME_HEAD_SIZE);
      if (head.length < FRAME_HEAD_SIZE) return false;
      const length = head.readUInt32BE(0);
      if (length > LARGEST_PAYLOAD) return true;
      const body = read(at + FRAME_HEAD_SIZE - 1, length + 1);
      at += FRAME_HEAD_SIZE + length;
      // After a power cut, a file may end in zeros.
      if (checkOf(body) !== head.readUInt32BE(4)) return read(at, 64).some((byte) => byte !== 0);
      yield { type: body[0]!, payload: body.subarray(1) };
    }
  } finally {
    closeSync(descriptor);
  }
}

/** `undefined` if the journal ends before its header does. */
export function readHeader(path: string): Header | undefined {
  for (const first of framesIn(path)) return parse<Header>(first);
  return undefined;
}

/** `undefined` if the journal ends before its header does. */
export async function readJournal(path: string, job: Job): Promise<Journal | undefined> {
  const [base, inserted] = [new Spool(), new Spool()];
  const edits: number[][][] = [];
  let changes: number[][] = [];
  let header: Header | undefined;
  let form: FileForm | undefined;
  const frames = framesIn(path);
  let next = frames.next();
  try {
    for (; !next.done; next = frames.next()) {
      const { type, payload } = next.value;
      if (type === FRAME_TYPES.header) header = parse(next.value);
      else if (type === FRAME_TYPES.form) form = parse(next.value);
      else if (type === FRAME_TYPES.base) base.append(payload);
      else if (type === FRAME_TYPES.inserted) inserted.append(payload);
      else changes.push(parse(next.value));
      if (type === FRAME_TYPES.edit) {
        edits.push(changes);
        changes = [];
      }
      job.progress(base.length + inserted.length);
      await breathe(job);
    }
  } finally {
    frames.return(false);
  }
  const isDamaged = next.value;
  if (!header && isDamaged) throw new UserError('it is damaged');
  return (
    header && {
      header,
      form: form ?? header.form,
      base: base.text,
      inserted: inserted.text,
      edits,
      isDamaged,
    }
  );
}

/** The journal's edits, made again on `base`, which must have the length that its header gives. */
export async function replay(journal: Journal, base: Text, job: Job): Promise<Edit[]> {
  let used = 0;
  function* changesOf(lists: readonly (readonly number[])[]): Generator<Change> {
    for (const numbers of lists) {
      for (let at = 0; at < numbers.length; at += NUMBERS_PER_CHANGE) {
        const [length, origin] = [numbers[at + 2]!, numbers[at + 3]!];
        const insert =
          origin === FROM_INSERTED
            ? journal.inserted.slice(used, (used += length))
            : base.slice(origin, origin + length);
        yield { from: numbers[at]!, to: numbers[at + 1]!, insert };
      }
    }
  }
  const edits: Edit[] = [];
  for (const lists of journal.edits) {
    edits.push(Edit.of(edits.at(-1)?.after ?? base, changesOf(lists)));
    job.progress(edits.length, journal.edits.length);
    await breathe(job);
  }
  return edits;
}
