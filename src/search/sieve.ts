/** Tells from raw bytes that most files cannot match, for a fraction of what reading them costs. */
import { isUtf8 } from 'node:buffer';
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { LF } from '../buffer/counts.ts';
import { Text } from '../buffer/text.ts';
import { decode, encode } from '../buffer/utf8.ts';
import type { Pattern } from '../grep/pattern.ts';
import { matchEach } from '../grep/runaway.ts';
import { detectEncoding } from '../io/encodings/detect.ts';
import { isPacked } from '../io/interpret.ts';
import type { Job } from '../runtime/job.ts';
import { type Reading, isUnwanted } from './file-kinds.ts';
import { systemPath } from './odd-names.ts';
import type { FoundFile } from './walk.ts';

/** `unwanted` is a kind of file that is not searched. A text is that of a plain file with a match. */
export type Verdict = 'unwanted' | 'no match' | 'undecided' | Text;

/** A plain file that has all of the pattern's literals. */
interface Candidate {
  readonly text: Text;
  /** As patterns see it. */
  readonly subject: string;
}

/** A batch of candidates is held in memory. */
const LARGEST_CANDIDATE = 256 * 1024;
/** Text that has one of these may turn out to be binary. */
const ODD_CONTROL = /[\0-\x06\x0e-\x1f]/;
const LARGEST_SIFTED = 4 * 1024 * 1024;
const HEAD_SIZE = 8192;
const MOST_PROBES = 4;
/** The first bytes of gzip, bzip2, xz, zstd (both kinds of frame) and binary property lists. */
const mayBePacked = (first: number): boolean =>
  first === 0x1f || first === 0x28 || first === 0x62 || first === 0xfd || first >> 5 === 2;

type Probe = (bytes: Buffer) => boolean;

/**
 * Tests for letters and digits that every match has. Only those are spelt alike in UTF-7 and every
 * other narrow encoding. Without regard to case, `k` and `s` also stand for letters outside ASCII.
 */
function probesFor({ requiredLiterals }: Pattern): Probe[] {
  return requiredLiterals.flatMap(({ text, caseSensitive }) =>
    (text.match(caseSensitive ? /[a-z\d]{2,}/gi : /[a-jl-rt-z\d]{2,}/gi) ?? [])
      .slice(0, MOST_PROBES)
      .map((run): Probe => {
        const needle = Buffer.from(run);
        if (caseSensitive) return (bytes) => bytes.includes(needle);
        const anyCase = new RegExp(run.slice(0, 64), 'i');
        return (bytes) => anyCase.test(bytes.toString('latin1'));
      }),
  );
}

/** Whether the editor would take the bytes as they are. */
function isPlainUtf8(bytes: Buffer): boolean {
  if (!isUtf8(bytes)) return false;
  const { encoding, markLength } = detectEncoding(Text.of(bytes), bytes, {});
  return encoding === 'utf-8' && markLength === 0;
}

export class Sieve {
  private readonly buffer = Buffer.allocUnsafeSlow(LARGEST_SIFTED);
  private readonly probes: Probe[];
  /** What every match has in UTF-8. */
  private readonly literals: Buffer[];

  constructor(
    private readonly pattern: Pattern,
    private readonly reading: Reading,
  ) {
    this.probes = probesFor(pattern);
    this.literals = pattern.requiredLiterals
      .filter(({ caseSensitive }) => caseSensitive)
      .map(({ text }) => encode(text));
  }

  /** A verdict for each local file. */
  async sift(files: readonly FoundFile[], job: Job): Promise<Verdict[]> {
    const looks = files.map((file) => this.look(file));
    const subjects = looks.flatMap((look) => (typeof look === 'string' ? [] : look.subject));
    const matches = await matchEach(this.pattern, subjects, job);
    return looks.map((look) => {
      if (typeof look === 'string') return look;
      if (!matches.shift()) return 'no match';
      return ODD_CONTROL.test(look.subject.slice(0, HEAD_SIZE)) ? 'undecided' : look.text;
    });
  }

  private look({ id, ownEncoding }: FoundFile): Exclude<Verdict, Text> | Candidate {
    const bytes = !ownEncoding && this.reading.encoding === undefined && this.read(id);
    if (!bytes) return 'undecided';
    const first = bytes[0] ?? 0;
    const isEncoded = mayBePacked(first) && isPacked(bytes);
    const head = bytes.length > HEAD_SIZE ? bytes.subarray(0, HEAD_SIZE) : bytes;
    if (isEncoded || first >= 0xfe || head.includes(0)) {
      return isUnwanted(head, isEncoded, this.reading) ? 'unwanted' : 'undecided';
    }
    if (bytes.length === LARGEST_SIFTED) return 'undecided';
    if (this.lacksLiteral(bytes)) return 'no match';
    if (!isPlainUtf8(bytes)) return 'undecided';
    if (!this.hasLiterals(bytes)) return 'no match';
    if (bytes.length > LARGEST_CANDIDATE) return 'undecided';
    const stored = decode(bytes);
    const subject = stored.includes('\r') ? stored.replace(/\r\n?/g, '\n') : stored;
    return { text: Text.of(Buffer.from(bytes)), subject };
  }

  /** A pattern that keeps to one line needs them all in the same one, which far fewer files have. */
  private hasLiterals(bytes: Buffer): boolean {
    for (let from = 0; ;) {
      const places = this.literals.map((literal) => bytes.indexOf(literal, from));
      if (places.includes(-1)) return false;
      if (places.length < 2 || this.pattern.crossesLines) return true;
      from = bytes.lastIndexOf(LF, Math.max(...places)) + 1;
      if (places.every((place) => place >= from)) return true;
    }
  }

  /** The probe that ruled a file out goes first next time, so the rarest literal leads. */
  private lacksLiteral(bytes: Buffer): boolean {
    const { probes } = this;
    const failed = probes.findIndex((probe) => !probe(bytes));
    if (failed > 0) probes.unshift(...probes.splice(failed, 1));
    return failed >= 0;
  }

  /** A failure is left for the full reading to meet and explain. */
  private read(path: string): Buffer | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(systemPath(path), constants.O_RDONLY | constants.O_NONBLOCK);
      return this.buffer.subarray(0, readSync(descriptor, this.buffer, 0, LARGEST_SIFTED, 0));
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
