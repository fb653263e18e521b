import type { Search } from '../../editor/find/query.ts';
import type { View } from '../../editor/view.ts';
import { drawControls } from '../find/controls.ts';
import { patternColours } from '../find/pattern-colours.ts';
import type { Shell } from '../shell.ts';
import type { Keystroke } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import { TextField } from '../widgets/text-field.ts';
import type { Control, ControlDrawing } from './controls.ts';

/** The dialog that a pattern's field is in. */
export interface SearchForm {
  /** A form that does not ask always uses grep. */
  isGrep(): boolean;
  /** Gives each control its part of a search. */
  take(search: Search): void;
}

const BUTTON_WIDTH = ' Patterns'.length;

/** A pattern or a replacement, with the Find bar's colours, cheat sheet and saved patterns. */
export class PatternEntry implements Control {
  private readonly input: TextField;

  constructor(
    private readonly shell: Shell,
    private readonly role: 'pattern' | 'replacement',
    value: string,
    private readonly form: SearchForm,
  ) {
    this.input = new TextField(shell.editor.settings, value);
  }

  get field(): View {
    return this.input.view;
  }

  get value(): string {
    return this.input.value;
  }

  take(search: Search): void {
    this.input.value = this.role === 'pattern' ? search.find : search.replace;
  }

  height(): number {
    return 1;
  }

  handleKey({ name }: Keystroke): boolean {
    if (name === 'alt+p') this.chooseSaved();
    else if (name === 'f1' && this.form.isGrep()) this.showCheatSheet();
    else return false;
    return true;
  }

  draw(canvas: Canvas, { hasFocus, focus }: ControlDrawing): void {
    const { value, role } = this;
    const hasButton = role === 'pattern' && canvas.width > 3 * BUTTON_WIDTH;
    const width = canvas.width - (hasButton ? BUTTON_WIDTH : 0);
    const decorations = patternColours(this.shell, value, role, this.form.isGrep());
    this.input.draw(canvas.region(0, 0, width, 1), { hasFocus, decorations, clicked: focus });
    if (!hasButton) return;
    const press = (): void => this.chooseSaved();
    drawControls(canvas.region(width + 1, 0), [{ label: 'Patterns', letter: 'p', press }]);
  }

  private chooseSaved(): void {
    this.shell.perform(async () => {
      const { chooseSavedPattern } = await import('../../commands/find/patterns.ts');
      this.form.take(await chooseSavedPattern(this.shell.commands.context()));
    });
  }

  private showCheatSheet(): void {
    this.shell.perform(async () => {
      const { insertFromCheatSheet } = await import('../find/cheat-sheet.ts');
      await insertFromCheatSheet(this.shell.editor.host, this.field, this.role === 'replacement');
    });
  }
}
