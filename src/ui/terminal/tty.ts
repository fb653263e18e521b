import { closeSync, constants, openSync, readSync } from 'node:fs';
import type { ConnectOpts, SocketConstructorOpts } from 'node:net';
import { ReadStream } from 'node:tty';
import { CR, LF } from '../../buffer/counts.ts';
import { asBuffer } from '../../buffer/utf8.ts';
import { writeFully } from '../../io/standard-output.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { UserError } from '../../runtime/errors.ts';
import type { TerminalEvent } from './events.ts';
import { InputDecoder } from './input-decoder.ts';
import type { Size, Terminal } from './terminal.ts';

// The alternate screen, no wrapping, bracketed paste, focus reports, and both ways of reporting
// modified keys: xterm's, and kitty's with its alternative keys.
const MODES_ON = '\x1b[?1049h\x1b[?7l\x1b[?2004h\x1b[?1004h\x1b[>4;1m\x1b[>5u';
const MODES_OFF = '\x1b[<u\x1b[>4m\x1b[?1004l\x1b[?2004l\x1b[?7h\x1b[m\x1b[?25h\x1b[?1049l';
const MOUSE_ON = '\x1b[?1000h\x1b[?1002h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1002l\x1b[?1000l';
/** Does it speak kitty's protocol, and what is its background colour? */
const QUESTIONS = '\x1b[?u\x1b]11;?\x1b\\';

/** The Linux console prints part of what it does not know, and reads `CSI u` as something else. */
const withoutExtensions = (output: string): string =>
  output.replace(/\x1b\[[<>?][\d;]*[mu]|\x1b\].*?\x1b\\/g, '');

const FATAL_SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 } as const;

interface TtyHandle {
  getWindowSize(size: number[]): number;
}

/** Takes whatever input there is, without waiting for any. */
function readWaiting(): Buffer {
  const buffer = Buffer.allocUnsafe(4096);
  let descriptor: number | undefined;
  try {
    descriptor = openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK);
    return buffer.subarray(0, readSync(descriptor, buffer));
  } catch {
    return buffer.subarray(0, 0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The controlling terminal. Using it leaves standard input and output free for documents. */
export class Tty implements Terminal {
  readonly received = new Emitter<[TerminalEvent[]]>();
  readonly disturbed = new Emitter();
  /** The program must end now, for a signal or because the terminal is gone. */
  readonly interrupted = new Emitter();
  private readonly output: number;
  private readonly input: ReadStream;
  private readonly decoder = new InputDecoder();
  private decoderTimer: NodeJS.Timeout | undefined;
  private isOurs = false;
  private isLent = false;
  private isEnding = false;
  private hasStoppedItself = false;
  private wantsMouse = false;

  constructor() {
    if (process.env.TERM === 'dumb') throw new UserError('This terminal cannot show a full screen');
    try {
      this.output = openSync('/dev/tty', constants.O_WRONLY);
      const buffer = Buffer.allocUnsafe(64 * 1024);
      const callback = (count: number): boolean => (this.receive(buffer.subarray(0, count)), true);
      // With `onread`, pausing really stops reading, which a program that borrows the terminal needs.
      const options: ConnectOpts & SocketConstructorOpts = { onread: { buffer, callback } };
      this.input = new ReadStream(openSync('/dev/tty', constants.O_RDONLY), options);
    } catch {
      throw new UserError('There is no terminal to edit in (twtext works without one)');
    }
  }

  get size(): Size {
    const size: number[] = [];
    this.handle?.getWindowSize(size);
    return { width: size[0] || 80, height: size[1] || 24 };
  }

  /** Node offers the size only of streams that write, and never refreshes it for ours. */
  private get handle(): TtyHandle | undefined {
    return (this.input as unknown as { _handle?: TtyHandle })._handle;
  }

  /** Takes over the terminal until the program ends, however it does. */
  start(): void {
    process.on('exit', () => this.restore());
    for (const [signal, number] of Object.entries(FATAL_SIGNALS)) {
      const isFromKeyboard = signal === 'SIGINT' || signal === 'SIGQUIT';
      process.on(signal, () => (this.isLent && isFromKeyboard) || this.interrupt(128 + number));
    }
    process.on('SIGWINCH', () => this.disturbed.emit());
    process.on('SIGTSTP', this.stop);
    process.on('SIGCONT', () => this.resume());
    this.input.on('end', () => this.interrupt(129)).on('error', () => this.interrupt(129));
    this.takeOver();
    this.writeModes(QUESTIONS);
    // What was typed while we started went through the line editor, which turned Return into LF.
    const early = readWaiting().map((byte) => (byte === LF ? CR : byte));
    if (early.length > 0) this.receive(asBuffer(early));
  }

  write(output: string): void {
    if (!this.isOurs) return;
    try {
      writeFully(this.output, Buffer.from(output));
    } catch {
      this.interrupt(129);
    }
  }

  reportMouse(isWanted: boolean): void {
    if (isWanted !== this.wantsMouse) this.write(isWanted ? MOUSE_ON : MOUSE_OFF);
    this.wantsMouse = isWanted;
  }

  async lend<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.isLent) return work();
    this.restore();
    this.isLent = true;
    try {
      return await work();
    } finally {
      this.isLent = false;
      this.takeOver();
    }
  }

  suspend(): Promise<boolean> {
    return new Promise((resolve) => {
      const resumed = (): void => settle(true);
      const settle = (wasStopped: boolean): void => {
        process.off('SIGCONT', resumed);
        clearTimeout(timer);
        resolve(wasStopped);
      };
      process.on('SIGCONT', resumed);
      this.stop();
      const timer = setTimeout(() => settle(false), 100);
    });
  }

  exit(status: number): void {
    this.isEnding = true;
    this.restore();
    process.exit(status);
  }

  /** Leaves the terminal as it was found. Safe to call at any time, any number of times. */
  restore(): void {
    if (!this.isOurs) return;
    this.writeModes(MOUSE_OFF + MODES_OFF);
    this.isOurs = false;
    this.input.pause();
    // Mouse reports that were on their way would otherwise be typed into the shell.
    readWaiting();
    if (!this.input.destroyed) this.input.setRawMode(false);
  }

  private takeOver(): void {
    this.input.setRawMode(true);
    this.isOurs = true;
    this.writeModes(MODES_ON + (this.wantsMouse ? MOUSE_ON : ''));
    this.input.resume();
    this.disturbed.emit();
  }

  /** Stops the whole process group, or `git commit` would go on waiting and no prompt appear. */
  private readonly stop = (): void => {
    this.restore();
    process.off('SIGTSTP', this.stop);
    this.hasStoppedItself = true;
    // The system ignores this in a group that no shell could resume.
    process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', this.stop);
    if (!this.isLent) this.takeOver();
  };

  /** SIGSTOP cannot be caught, and the shell will have put the terminal back in its own way. */
  private resume(): void {
    if (this.isOurs && !this.hasStoppedItself) {
      this.restore();
      this.takeOver();
    }
    this.hasStoppedItself = false;
  }

  private interrupt(status: number): void {
    if (this.isEnding) return;
    this.isEnding = true;
    try {
      this.interrupted.emit();
    } finally {
      this.exit(status);
    }
  }

  private writeModes(modes: string): void {
    this.write(process.env.TERM === 'linux' ? withoutExtensions(modes) : modes);
  }

  private receive(bytes: Buffer): void {
    clearTimeout(this.decoderTimer);
    const events = this.decoder.feed(bytes);
    const { patience } = this.decoder;
    if (patience !== undefined) {
      // After the timer, look for input once more: we may have been busy rather than it late.
      const timer = setTimeout(() => setImmediate(flush), patience);
      const flush = (): void => {
        if (timer === this.decoderTimer) this.received.emit(this.decoder.flush());
      };
      this.decoderTimer = timer;
    } else this.decoderTimer = undefined;
    if (events.length > 0) this.received.emit(events);
  }
}
