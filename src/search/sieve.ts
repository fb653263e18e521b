/** Tells from raw bytes that most files cannot match, for a fraction of what reading them costs. */
import { isAscii } from 'node:buffer';
import { closeSync, constants, openSync, readSync } from 'node:fs';
import type { Pattern } from '../grep/pattern.ts';
import { matchEach } from '../grep/runaway.ts';
import { isPacked } from '../io/interpret.ts';
import type { Job } from '../runtime/job.ts';
import { type Reading, isUnwanted } from './file-kinds.ts';

/** `unwanted` is a file of a kind that is not searched. */
export type Verdict = 'unwanted' | 'no match' | 'undecided';

const LARGEST_SIFTED = 4 * 1024 * 1024;
const HEAD_SIZE = 8192;
const DECLARATION_REACH = 4096;
/** The first bytes of gzip, bzip2, xz, zstd (both kinds of frame) and binary property lists. */
const mayBePacked = (first: number): boolean =>
  first === 0x1f || first === 0x28 || first === 0x62 || first === 0xfd || first >> 5 === 2;

type Probe = (bytes: Buffer) => boolean;

/**
 * Tests for ASCII that every match has, whichever ASCII-compatible encoding the file is in. Without
 * regard to case, `k` and `s` also stand for letters outside ASCII.
 */
function probesFor({ requiredLiteral }: Pattern): Probe[] {
  return [requiredLiteral ?? []].flat().flatMap(({ text, caseSensitive }): Probe[] => {
    const runs = text.split(caseSensitive ? /[^ -~]/ : /[^ -~]|[ks]/i);
    const run = runs.reduce((longest, other) => (other.length > longest.length ? other : longest));
    if (run === '') return [];
    const needle = Buffer.from(run);
    if (caseSensitive) return [(bytes) => bytes.includes(needle)];
    const anyCase = new RegExp(run.slice(0, 64).replace(/\W/g, '\\$&'), 'i');
    return [(bytes) => anyCase.test(bytes.toString('latin1'))];
  });
}

/** The one encoding that can spell ASCII in other ASCII has a mark, or is declared near an end. */
function mayBeUtf7(bytes: Buffer): boolean {
  const { length } = bytes;
  if (bytes[0] === 0x2b) return true;
  const names = /f-?7/i;
  if (length <= 2 * DECLARATION_REACH) return names.test(bytes.toString('latin1'));
  return (
    names.test(bytes.toString('latin1', 0, DECLARATION_REACH)) ||
    names.test(bytes.toString('latin1', length - DECLARATION_REACH))
  );
}

export class Sieve {
  private readonly buffer = Buffer.allocUnsafeSlow(LARGEST_SIFTED);
  private readonly probes: Probe[];

  constructor(
    private readonly pattern: Pattern,
    private readonly reading: Reading,
  ) {
    this.probes = probesFor(pattern);
  }

  /** A verdict for each local path. */
  async sift(paths: readonly string[], job: Job): Promise<Verdict[]> {
    const subjects: string[] = [];
    const looks = paths.map((path) => this.look(path, subjects));
    const matches = await matchEach(this.pattern, subjects, job);
    return looks.map((look) =>
      typeof look === 'string' ? look : matches[look] ? 'undecided' : 'no match',
    );
  }

  /** A verdict, or the index at which the file's text was added to `subjects`. */
  private look(path: string, subjects: string[]): Verdict | number {
    const bytes = this.read(path);
    if (!bytes || this.reading.encoding !== undefined) return 'undecided';
    const first = bytes[0] ?? 0;
    const isEncoded = mayBePacked(first) && isPacked(bytes);
    const head = bytes.length > HEAD_SIZE ? bytes.subarray(0, HEAD_SIZE) : bytes;
    if (isEncoded || first >= 0xfe || head.includes(0)) {
      return isUnwanted(head, isEncoded, this.reading) ? 'unwanted' : 'undecided';
    }
    if (bytes.length === LARGEST_SIFTED || mayBeUtf7(bytes)) return 'undecided';
    if (!this.probes.every((probe) => probe(bytes))) return 'no match';
    if (!isAscii(bytes)) return 'undecided';
    const text = bytes.toString('latin1');
    return subjects.push(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text) - 1;
  }

  /** A failure is left for the full reading to meet and explain. */
  private read(path: string): Buffer | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      return this.buffer.subarray(0, readSync(descriptor, this.buffer, 0, LARGEST_SIFTED, 0));
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
