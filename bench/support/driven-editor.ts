import { type IPty, spawn } from '@lydell/node-pty';
import { linkSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../../src/runtime/errors.ts';
import { packagePath } from '../../src/runtime/loading.ts';
import { median } from './figures.ts';
import { HEAD, scratch } from './samples.ts';

export const EDITORS = {
  tw: { words: [packagePath('bin/tw.cjs')], toEnd: '\x1b[1;5F', toInsert: '' },
  micro: { words: ['micro'], toEnd: '\x1b[1;5F', toInsert: '' },
  nano: { words: ['nano'], toEnd: '\x1b/', toInsert: '' },
  vim: { words: ['vim'], toEnd: 'G', toInsert: 'i' },
  emacs: {
    words: ['emacs', '-nw', '-Q', '--eval', '(setq large-file-warning-threshold nil)'],
    toEnd: '\x1b>',
    toInsert: '',
  },
};

export type EditorName = keyof typeof EDITORS;

const ESCAPES = /\x1b(?:\[[^@-~]*[@-~]|[\]P][^\x07\x1b]*(?:\x07|\x1b\\)|\(.|.)/g;

/** What editors ask a terminal at start-up, and would otherwise wait for. */
const REPLIES: [RegExp, string][] = [
  [/\x1b\[0?c/, '\x1b[?62c'],
  [/\x1b\[>0?c/, '\x1b[>41;370;0c'],
  [/\x1b\[6n/, '\x1b[1;1R'],
  [/\x1b\]11;\?/, '\x1b]11;rgb:0000/0000/0000\x1b\\'],
];

/** An editor in a 200×50 pseudo-terminal with an empty home. No emulator's time is counted. */
export class DrivenEditor {
  readonly started: number;
  /** Bytes drawn since the last `press`. */
  bytesDrawn = 0;
  private readonly terminal: IPty;
  private drawn = '';
  private isOver = false;
  private check: (() => void) | undefined;

  constructor(
    readonly name: EditorName,
    sample: string,
    settings?: object,
  ) {
    const home = mkdtempSync(join(scratch(), 'home-'));
    const path = join(home, basename(sample));
    linkSync(sample, path);
    if (settings) {
      mkdirSync(join(home, '.config/tw'), { recursive: true });
      writeFileSync(join(home, '.config/tw/settings.json'), JSON.stringify(settings));
    }
    const [program, ...words] = EDITORS[name].words;
    const env = { PATH: process.env.PATH!, HOME: home, TERM: 'xterm-256color', LANG: 'C.UTF-8' };
    this.started = performance.now();
    this.terminal = spawn(program!, [...words, path], { cols: 200, rows: 50, cwd: home, env });
    this.terminal.onData((output) => {
      for (const [question, reply] of REPLIES)
        if (question.test(output)) this.send(Buffer.from(reply));
      this.bytesDrawn += Buffer.byteLength(output);
      this.drawn = this.drawn.slice(-20_000) + output;
      this.check?.();
    });
  }

  /** Returns the time of pressing. */
  press(keys: string): number {
    [this.drawn, this.bytesDrawn] = ['', 0];
    const now = performance.now();
    this.send(Buffer.from(keys));
    return now;
  }

  /** node-pty's own write spins without reading, and an editor that is drawing would never read. */
  private send(bytes: Buffer): void {
    let written = 0;
    try {
      written = writeSync((this.terminal as IPty & { fd: number }).fd, bytes.subarray(0, 4096));
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return;
    }
    if (written < bytes.length)
      setImmediate(() => this.isOver || this.send(bytes.subarray(written)));
  }

  /** The time at which a text was drawn, or infinity. */
  sees(text: string, patience = 30_000): Promise<number> {
    return new Promise((resolve) => {
      const settle = (time: number): void => {
        clearTimeout(timer);
        this.check = undefined;
        resolve(time);
      };
      const timer = setTimeout(settle, patience, Infinity);
      this.check = () =>
        this.drawn.replace(ESCAPES, '').includes(text) && settle(performance.now());
      this.check();
    });
  }

  async readyToType(): Promise<void> {
    await this.sees(HEAD);
    this.press(EDITORS[this.name].toInsert);
    await sleep(1000);
  }

  /** The median milliseconds from a key to its letter. */
  async keyDelay(): Promise<number> {
    const delays: number[] = [];
    for (const end = Date.now() + 4000; delays.length < 40 && Date.now() < end; await sleep(25)) {
      const letter = delays.length % 2 ? '@' : '&';
      const pressed = this.press(letter);
      delays.push((await this.sees(letter, 10_000)) - pressed);
    }
    return median(delays);
  }

  /** A number from the kernel's status of the process. Linux only. */
  status(field: string): number {
    const status = readFileSync(`/proc/${this.terminal.pid}/status`, 'utf8');
    return Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(status)![1]);
  }

  async use<Result>(measure: (editor: this) => Promise<Result>): Promise<Result> {
    const exited = new Promise((resolve) => this.terminal.onExit(resolve));
    try {
      return await measure(this);
    } finally {
      this.isOver = true;
      this.terminal.kill('SIGKILL');
      await exited;
    }
  }
}

export const firstScreen = async (editor: DrivenEditor): Promise<number> =>
  (await editor.sees(HEAD)) - editor.started;

export async function keyDelay(editor: DrivenEditor): Promise<number> {
  await editor.readyToType();
  return editor.keyDelay();
}
