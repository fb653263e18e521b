import type { Emitter } from '../../runtime/emitter.ts';
import type { TerminalEvent } from './events.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What the interface needs of a terminal. Tests supply an emulator. */
export interface Terminal {
  readonly size: Size;
  readonly received: Emitter<[TerminalEvent[]]>;
  /** The size has changed, or another program has drawn: all must be drawn again. */
  readonly disturbed: Emitter;
  write(output: string): void;
  reportMouse(isWanted: boolean): void;
  lend<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Settles once we run again. False if there is no shell that could have resumed us. */
  suspend(): Promise<boolean>;
  exit(status: number): void;
}
