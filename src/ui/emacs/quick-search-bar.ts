import type { Shell } from '../shell.ts';
import type { KeyHint, Panel } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import { type SearchState, isCaseSensitive } from '../../commands/emacs/incremental-search.ts';
import { TextField } from '../widgets/text-field.ts';
import { shortened } from '../widgets/text-fitting.ts';

/** Shows a Quick Search below the text. The search itself reads the keys. */
export class QuickSearchBar implements Panel {
  readonly edge = 'bottom';

  constructor(
    private readonly shell: Shell,
    private readonly state: () => SearchState,
  ) {}

  height(): number {
    return 1;
  }

  handleKey(): boolean {
    return false;
  }

  readonly hintsForText = (): KeyHint[] => {
    const { keymap } = this.shell;
    return [
      { keys: keymap.describe('enter'), label: 'Next' },
      { keys: keymap.describe('up'), label: 'Previous' },
      { keys: keymap.hintFor('cancel'), label: 'Done' },
      { keys: keymap.describe('alt+c'), label: 'Case' },
      { keys: keymap.describe('alt+g'), label: 'Grep' },
    ];
  };

  draw(canvas: Canvas): void {
    const { theme, width } = canvas;
    const state = this.state();
    const notes = [
      state.isRegexp && 'grep',
      isCaseSensitive(state) && 'case',
      state.hasWrapped && 'wrapped',
    ];
    const trouble = state.problem ?? (state.isFailing ? 'Not found' : undefined);
    const noteWidth = Math.floor(width * 0.35);
    const note = shortened(trouble ?? notes.filter(Boolean).join(', '), noteWidth - 2);
    const start = canvas.fill(theme.popup).write(1, 0, 'Quick Search ', theme.popupTitle);
    canvas.write(width - noteWidth + 1, 0, note, trouble ? theme.popupError : theme.popupDim);
    const field = new TextField(this.shell.editor.settings);
    field.value = state.query;
    field.draw(canvas.region(start, 0, width - noteWidth - start), { hasFocus: true });
    // A click ends the search, and must not bring the bar back.
    canvas.onMouse(() => {});
  }
}
