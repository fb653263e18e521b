import type { Key } from '../../editor/keys/key.ts';

export interface MouseReport {
  readonly action: 'down' | 'drag' | 'up' | 'wheel';
  readonly button: 'left' | 'middle' | 'right' | 'up' | 'down' | 'sideways-left' | 'sideways-right';
  /** In cells, from 0. */
  readonly x: number;
  readonly y: number;
  readonly shift: boolean;
  readonly alt: boolean;
  readonly ctrl: boolean;
}

/** What the user did. */
export type Input =
  | { readonly type: 'key'; readonly key: Key }
  | { readonly type: 'paste'; readonly bytes: Buffer }
  | { readonly type: 'mouse'; readonly mouse: MouseReport };

/** What the terminal said of itself. */
export type Report =
  | { readonly type: 'background'; readonly isDark: boolean }
  | { readonly type: 'extended-keys' }
  | { readonly type: 'focus' };

export type TerminalEvent = Input | Report;
