import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { Edit } from '../../buffer/edit.ts';
import type { Text } from '../../buffer/text.ts';
import { attempt } from '../attempt.ts';
import { fingerprint } from '../digest.ts';
import { type FileForm, isSameForm } from '../file-form.ts';
import { BaseIndex, baseFrames, editFrames } from './edit-frames.ts';
import { type Header, SIGNATURE, VERSION, jsonFrame } from './format.ts';

/** A base that a file holds is copied only up to this size, in case that file changes. */
export const LARGEST_COPIED_BASE = 8 * 1024 * 1024;

/** Appends edits to a journal. Everything is synchronous, to be usable on the way out. */
export class JournalWriter {
  private descriptor: number | undefined;
  private position = 0;
  private form: FileForm;
  private readonly index: BaseIndex;
  private readonly waiting: Iterator<Buffer>[];
  /** Written when no edit is waiting, so that a large base does not hold up what is typed. */
  private readonly base: Iterator<Buffer> | undefined;
  /** A frame that could not be written, and is tried again first. */
  private unwritten: Buffer | undefined;
  private isSynced = true;

  constructor(
    readonly path: string,
    base: Text,
    about: Omit<Header, 'baseLength' | 'baseFingerprint'>,
  ) {
    const header = { ...about, baseLength: base.length, baseFingerprint: fingerprint(base) };
    this.form = about.form;
    this.index = new BaseIndex(base);
    this.waiting = [
      [Buffer.from(`${SIGNATURE}${VERSION}\n`), jsonFrame('header', header)].values(),
    ];
    const isCopied = about.stamp === undefined || base.length <= LARGEST_COPIED_BASE;
    this.base = isCopied ? baseFrames(base) : undefined;
  }

  add(edits: readonly Edit[], form: FileForm): void {
    if (edits.length > 0) this.waiting.push(this.framesOf(edits));
    if (!isSameForm(form, this.form)) this.waiting.push([jsonFrame('form', form)].values());
    this.form = form;
  }

  /** Writes until `deadline`, and says whether all is written. After a failure it can go on. */
  write(deadline = Infinity): boolean {
    while ((this.unwritten ??= this.nextFrame())) {
      const { unwritten: bytes } = this;
      const descriptor = (this.descriptor ??= this.create());
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, this.position + done);
      }
      this.position += bytes.length;
      this.unwritten = undefined;
      this.isSynced = false;
      if (Date.now() > deadline) return false;
    }
    return true;
  }

  /** Starts what was written on its way to the disk, against a power cut. */
  syncSoon(): void {
    if (this.isSynced) return;
    this.isSynced = true;
    // A descriptor of its own, because the writer's may be closed meanwhile.
    void fs.promises
      .open(this.path, 'r+')
      .then((file) => file.datasync().finally(() => file.close()))
      .catch(() => {});
  }

  syncNow(): void {
    if (this.descriptor !== undefined) fs.fdatasyncSync(this.descriptor);
  }

  /** Leaves the file as it is. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) attempt(() => fs.closeSync(descriptor));
  }

  private *framesOf(edits: readonly Edit[]): Generator<Buffer> {
    for (const edit of edits) yield* editFrames(edit, this.index);
  }

  private nextFrame(): Buffer | undefined {
    for (; this.waiting.length > 0; this.waiting.shift()) {
      const next = this.waiting[0]!.next();
      if (!next.done) return next.value;
    }
    const next = this.base?.next();
    return next?.done === false ? next.value : undefined;
  }

  private create(): number {
    fs.mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    return fs.openSync(this.path, 'wx', 0o600);
  }
}
