import { Text } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { Document } from '../../editor/document.ts';
import { Selection } from '../../editor/selection.ts';
import type { Settings } from '../../editor/settings/settings.ts';
import { View } from '../../editor/view.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { clamp } from '../../runtime/numbers.ts';
import { wordAt } from '../../text/motions.ts';
import { graphemeWidth, graphemesOf } from '../../text/width.ts';
import type { Decoration } from '../surfaces.ts';
import type { Canvas, Drag, Mouse } from '../terminal/canvas.ts';
import { layered } from '../terminal/style.ts';

/** Of a text pasted by mistake, only this much on either side of the cursor is laid out. */
const REACH = 4096;

interface Letter {
  readonly shown: string;
  readonly offset: number;
  readonly column: number;
}

export interface FieldDrawing {
  readonly hasFocus: boolean;
  readonly placeholder?: string;
  readonly isSecret?: boolean;
  readonly decorations?: readonly Decoration[];
  /** Called for a press, before it moves the cursor. */
  readonly clicked?: () => void;
}

/** One line of text to edit. It is a view of a document, so every editing key works in it. */
export class TextField {
  readonly view: View;
  readonly changed = new Emitter();
  private left = 0;
  private drawn: readonly Letter[] = [];

  constructor(settings: Settings, initial = '') {
    const document = new Document(settings, 'The field', Text.of(initial));
    document.options.defaultLineEnding = 'lf';
    this.view = new View(document);
    this.selectAll();
    document.edited.on(() => this.changed.emit());
  }

  get value(): string {
    return this.view.text.string();
  }

  /** Leaves the cursor at the end. */
  set value(value: string) {
    const { view } = this;
    view.edit([{ from: 0, to: view.text.length, insert: value }], {
      selection: ({ after }) => Selection.single(after.length),
    });
  }

  selectAll(): void {
    this.view.select(Selection.single(0, this.view.text.length));
  }

  draw(canvas: Canvas, options: FieldDrawing): void {
    const { theme, width } = canvas;
    const { main } = this.view.selection;
    const letters = (this.drawn = this.layOut(options.isSecret));
    const cursor = letters.find(({ offset }) => offset >= main.head)!.column;
    const overhang = letters.at(-1)!.column - width + 1;
    this.left = Math.max(0, clamp(Math.min(this.left, overhang), cursor - width + 1, cursor));
    canvas.fill(theme.field).onMouse((mouse) => this.press(mouse, letters, options));
    if (letters.length === 1 && options.placeholder) {
      canvas.write(0, 0, options.placeholder, layered(theme.field, theme.hint));
    }
    for (const { shown, offset, column } of letters) {
      const covering = options.decorations?.filter(({ from, to }) => from <= offset && offset < to);
      const style = (covering ?? []).reduce((base, top) => layered(base, top.style), theme.field);
      const isSelected = options.hasFocus && offset >= main.from && offset < main.to;
      canvas.write(column - this.left, 0, shown, isSelected ? theme.chosen : style);
    }
    if (options.hasFocus) canvas.placeCursor(cursor - this.left, 0);
  }

  /** Where an offset was last drawn, from the field's left edge. It may be out of view. */
  columnOf(offset: number): number {
    return (this.drawn.findLast((letter) => letter.offset <= offset)?.column ?? 0) - this.left;
  }

  /** Ends with an empty letter, for the place after the last. */
  private layOut(isSecret = false): Letter[] {
    const { text, cursor } = this.view;
    let offset = text.characterStart(Math.max(0, cursor - REACH));
    let column = 0;
    const letters: Letter[] = [];
    for (const grapheme of graphemesOf(text.string(offset, text.characterStart(cursor + REACH)))) {
      const shown = isSecret ? '•' : /^[\r\n]/.test(grapheme) ? '¬' : grapheme;
      letters.push({ shown, offset, column });
      offset += byteLength(grapheme);
      column += graphemeWidth(shown);
    }
    return [...letters, { shown: '', offset, column }];
  }

  private press(mouse: Mouse, letters: Letter[], { clicked }: FieldDrawing): Drag | undefined {
    if (mouse.action !== 'down') return undefined;
    clicked?.();
    const { view } = this;
    const offsetAt = ({ x }: Mouse): number =>
      (letters.findLast(({ column }) => column <= x + this.left) ?? letters[0]!).offset;
    if (mouse.clicks > 1) {
      const word = wordAt(view.text, offsetAt(mouse));
      return void (mouse.clicks > 2
        ? this.selectAll()
        : view.select(Selection.single(word.from, word.to)));
    }
    const anchor = mouse.shift ? view.selection.main.anchor : offsetAt(mouse);
    const drag: Drag = (moved) => view.select(Selection.single(anchor, offsetAt(moved)));
    drag(mouse);
    return drag;
  }
}
