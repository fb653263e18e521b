/** The kinds of thing that a feature can put on the screen. */
import type { Span } from '../buffer/text.ts';
import type { Command } from '../commands/command.ts';
import type { Key } from '../editor/keys/key.ts';
import type { View } from '../editor/view.ts';
import type { Row } from '../text/layout.ts';
import type { Shell } from './shell.ts';
import type { Canvas } from './terminal/canvas.ts';
import type { Layer } from './terminal/display.ts';
import type { Style } from './terminal/style.ts';
import type { Theme } from './theme.ts';

/** A part of the interface that registers itself. List it in features.ts. */
export interface Feature {
  readonly commands?: readonly Command[];
  /** Runs before the first frame, so it must be quick. Load the rest on first use. */
  start?(shell: Shell): void;
}

/** A key, and the command that the keymap gives it. Going by that lets C-n work as Down does. */
export interface Keystroke extends Key {
  readonly command: string | undefined;
}

export interface KeyHint {
  /** As people read them. A hint without any is left out. */
  readonly keys: string;
  readonly label: string;
  /** What a click on the hint does. */
  readonly press?: () => void;
}

/** Something that can have the keyboard. */
export interface Focusable {
  /** The text field that gets typing, pastes and editing commands. */
  readonly field?: View | undefined;
  /** Sees each key first, and returns whether it took it. */
  handleKey(stroke: Keystroke): boolean;
  /** For the bottom row, the most important first, in place of the usual hints. */
  hints?(): readonly KeyHint[];
}

/** Lies over everything, and keeps the keyboard and the mouse until it is closed. */
export interface Overlay extends Focusable, Layer {
  /** Called for the Cancel key. */
  dismiss(): void;
  /** A click outside dismisses it too. */
  readonly isFleeting?: boolean;
}

/** Takes rows above or below the panes. While it has the focus, keys such as Save still work. */
export interface Panel extends Focusable {
  readonly edge: 'top' | 'bottom';
  height(available: number): number;
  draw(canvas: Canvas, hasFocus: boolean): void;
  /** Called for the Cancel key, from the panel or, if there is nothing else to cancel, the text. */
  dismiss?(): void;
  /** For the bottom row while the text has the keyboard. */
  readonly hintsForText?: (() => readonly KeyHint[]) | undefined;
}

export interface Decoration extends Span {
  readonly style: Style;
  /** The style also fills the rest of each row whose end it covers. */
  readonly fillsRow?: boolean;
}

/** Styles the visible part of a view. It runs for every frame. Later decorations lie on top. */
export type Decorator = (view: View, visible: Span, theme: Theme) => Iterable<Decoration>;

/** A sign one cell wide, before or after a row's line number. */
export interface GutterMark {
  readonly edge: 'start' | 'end';
  readonly sign: string;
  readonly style: Style;
  /** Without this, a click selects the line as elsewhere in the gutter. */
  click?(): unknown;
}

/** Marks one row in view. It runs for every row of every frame. Later marks lie on top. */
export type GutterMarker = (view: View, row: Row, theme: Theme) => Iterable<GutterMark>;

/** A word that stands before a pane's navigation bar, to say what the pane is for. */
export type PaneLabeller = (view: View, theme: Theme) => { text: string; style: Style } | undefined;

/** Something to show about a view in the status bar or the navigation bar. */
export interface BarItem {
  /** Its forms, from the fullest to the briefest. None if there is nothing to show. */
  text(view: View): readonly string[];
  /** The id of the command that a click runs. */
  readonly command?: string;
}
