import { chooseFileFilter, filterTitle } from '../../commands/search/file-filters.ts';
import type { MultiFileChoice, MultiFileCommand } from '../../commands/search/multi-file.ts';
import { SOURCE_PARAMETERS, hasSources } from '../../commands/search/sources.ts';
import { queryOf } from '../../editor/find/query.ts';
import { findState } from '../../editor/find/state.ts';
import { initialValues } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { attached } from '../../runtime/attached.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import type { FileFilter } from '../../search/filters/filter.ts';
import { type Answering, interact } from '../dialogs/interact.ts';
import { type BarControl, drawControls } from '../find/controls.ts';
import { SearchFields } from '../find/search-fields.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { type Button, drawButtons } from '../widgets/buttons.ts';
import { drawFrame, padded } from '../widgets/frame.ts';
import { List, stepOf } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { SourceList } from './source-list.ts';

const OPTIONS = [
  ['nestedFolders', 'n'],
  ['invisibleFolders', 'i'],
  ['skipShieldedFolders', 's'],
  ['textFilesOnly', 't'],
  ['gitignore', 'o'],
  ['excludeMatches', 'x'],
] as const;

/** What Tab goes through. */
const STOPS = [
  'find',
  'replace',
  'sources',
  ...OPTIONS.map(([name]) => name),
  'filter',
  'multi-file-search',
  'multi-file-replace',
  'cancel',
] as const;
type Stop = (typeof STOPS)[number];

const LABEL_WIDTH = 11;
const MOST_SOURCE_ROWS = 6;
/** All but the sources and the blank rows between the parts. */
const FIXED_ROWS = 8;

/** What the dialog was last left with. */
const memoryOf = attached(() => ({
  values: { ...initialValues(SOURCE_PARAMETERS), excludeMatches: false },
  filter: undefined as FileFilter | undefined,
}));

class SearchDialog implements Overlay {
  private readonly memory: ReturnType<typeof memoryOf>;
  private readonly sources: SourceList;
  /** The sources, and a last row that adds one. */
  private readonly list = new List(() => this.sources.items.length + 1);
  private focus: Stop = 'find';
  private problem: string | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly fields: SearchFields,
    private readonly usual: MultiFileCommand,
    paths: readonly string[],
    private readonly answering: Answering<MultiFileChoice>,
  ) {
    this.memory = memoryOf(shell);
    const places = paths.length > 0 ? { paths, openDocuments: false } : this.memory.values;
    this.sources = new SourceList(shell.editor, places);
  }

  get field(): View | undefined {
    const { focus } = this;
    return focus === 'find' || focus === 'replace' ? this.fields[focus].view : undefined;
  }

  dismiss(): void {
    this.answering.cancel();
  }

  handleKey(stroke: Keystroke): boolean {
    const { focus } = this;
    const field = focus === 'find' || focus === 'replace' ? focus : undefined;
    const tab = { tab: 1, 'shift+tab': -1 }[stroke.name];
    const shortcut = this.shortcuts.find(({ letter }) => stroke.name === `alt+${letter}`);
    const step = field ? 0 : stepOf(stroke, 'vertical') || stepOf(stroke, 'horizontal');
    this.problem = undefined;
    if (tab) this.moveFocus(tab);
    else if (shortcut) shortcut.press();
    else if (this.fields.handleKey(stroke, field)) return true;
    else if (stroke.command === 'insert-line-break') this.enter();
    else if (stroke.name === 'space' && !field) this.press(focus);
    else if (focus === 'sources' && this.movesInList(stroke)) return true;
    else if (step) this.moveFocus(step);
    else return false;
    return true;
  }

  hints(): KeyHint[] {
    const { keymap } = this.shell;
    return [
      { keys: keymap.describe('tab'), label: 'Next' },
      { keys: keymap.describe('space'), label: 'Tick' },
      { keys: 'Alt-letter', label: 'Underlined control' },
      { keys: keymap.describe('f1'), label: 'Grep help' },
      { keys: keymap.hintFor('cancel') ?? '', label: 'Cancel' },
    ];
  }

  place({ width, height }: Size): Placement {
    const sourceRows = Math.min(MOST_SOURCE_ROWS, this.sources.items.length + 1);
    const wanted = FIXED_ROWS + sourceRows + 5;
    return {
      left: 'center',
      top: 'center',
      width: Math.min(78, width),
      height: Math.min(wanted, height),
    };
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const isReplacing = this.usual === 'multi-file-replace';
    const inside = padded(drawFrame(canvas, `Multi-File ${isReplacing ? 'Replace' : 'Search'}`));
    const gap = inside.height >= FIXED_ROWS + 6 ? 1 : 0;
    let y = gap;
    const next = (label: string, height = 1): Canvas => {
      inside.write(0, y, label, theme.popup);
      return inside.region(LABEL_WIDTH, (y += height) - height, inside.width - LABEL_WIDTH, height);
    };
    for (const name of ['find', 'replace'] as const) {
      const drawing = { hasFocus: this.focus === name, clicked: () => void (this.focus = name) };
      this.fields.draw(name, next(name === 'find' ? 'Find:' : 'Replace:'), drawing);
    }
    drawControls(next(''), [...this.fields.options, ...this.fields.lists]);
    y += gap;
    this.drawSources(next('Search in:', Math.max(1, inside.height - FIXED_ROWS - 3 * gap)));
    y += gap;
    const options = next('Options:', 2);
    const width = Math.floor(options.width / 3) + 1;
    OPTIONS.forEach(([name, letter], index) => {
      const label = name === 'excludeMatches' ? 'Exclude matches' : SOURCE_PARAMETERS[name].label;
      // The first column has the shortest labels.
      const x = Math.max(0, (index % 3) * (width + 1) - 3);
      const place = options.region(x, Math.floor(index / 3), width, 1);
      this.drawStop(place, name, { label, letter, isOn: this.memory.values[name] });
    });
    const filter = next('');
    const label = `Filter: ${shortened(filterTitle(this.memory.filter), filter.width - 12)} ▾`;
    this.drawStop(filter, 'filter', { label, letter: 'l' });
    const problem = this.problem ?? this.fields.compiled.problem?.reason ?? '';
    inside.write(0, y, shortened(problem, inside.width), theme.popupError);
    const focusedButton = STOPS.slice(-3).indexOf(this.focus);
    drawButtons(
      inside.row(inside.height - 1),
      this.buttons,
      focusedButton < 0 ? Number(isReplacing) : focusedButton,
    );
  }

  private get buttons(): Button[] {
    return [
      { label: 'Find All', letter: 5, press: () => this.press('multi-file-search') },
      { label: 'Replace All…', letter: 0, press: () => this.press('multi-file-replace') },
      { label: 'Cancel', press: () => this.dismiss() },
    ];
  }

  private get shortcuts(): Pick<BarControl, 'letter' | 'press'>[] {
    const stops = [
      ...OPTIONS,
      ['filter', 'l'],
      ['multi-file-search', 'a'],
      ['multi-file-replace', 'r'],
    ] as const;
    const all = stops.map(([stop, letter]) => ({ letter, press: () => this.press(stop) }));
    return [...all, { letter: 'u', press: () => this.addSource() }];
  }

  private drawStop(place: Canvas, stop: Stop, control: Omit<BarControl, 'press'>): void {
    const press = (): void => this.press((this.focus = stop));
    drawControls(place, [{ ...control, press }]);
    if (this.focus !== stop) return;
    const box = control.isOn === undefined ? '' : `[${control.isOn ? 'x' : ' '}] `;
    place.write(0, 0, box + control.label, place.theme.chosen);
    place.placeCursor(box ? 1 : 0, 0);
  }

  private drawSources(canvas: Canvas): void {
    const { theme, width } = canvas;
    this.list.draw(canvas.region(0, 0, width - 1), {
      drawItem: (row, index, isSelected) => {
        const item = this.sources.items[index];
        const hasFocus = isSelected && this.focus === 'sources';
        const style = hasFocus ? theme.chosen : theme.popup;
        const note = item?.note ?? this.shell.keymap.describe('alt+u');
        const end = row
          .fill(style)
          .writeEndingAt(row.width, 0, width > 40 ? note : '', hasFocus ? style : theme.popupDim);
        const label = item ? shortened(item.label, end - 5, 'start') : 'Add a folder, file or URL…';
        row.write(0, 0, `${item ? `[${item.isChosen ? 'x' : ' '}]` : ' + '} ${label}`, style);
        if (hasFocus) row.placeCursor(1, 0);
      },
      clicked: () => this.press((this.focus = 'sources')),
    });
    this.list.drawThumb(canvas.region(width - 1, 0));
  }

  private movesInList(stroke: Keystroke): boolean {
    const { index } = this.list;
    return this.list.handleKey(stroke) && this.list.index !== index;
  }

  private moveFocus(step: number): void {
    this.focus = STOPS[wrapAround(STOPS.indexOf(this.focus) + step, STOPS.length)]!;
  }

  /** Return presses what is a button, or else the default one. */
  private enter(): void {
    const { focus } = this;
    const isAdding = focus === 'sources' && !this.sources.items[this.list.index];
    this.press(isAdding || STOPS.slice(-4).includes(focus) ? focus : this.usual);
  }

  private press(stop: Stop): void {
    const { memory, shell } = this;
    const item = this.sources.items[this.list.index];
    if (stop === 'find' || stop === 'replace') return;
    if (stop === 'multi-file-search' || stop === 'multi-file-replace') this.accept(stop);
    else if (stop === 'cancel') this.dismiss();
    else if (stop === 'filter') {
      shell.perform(
        async () => (memory.filter = await chooseFileFilter(shell.editor, memory.filter)),
      );
    } else if (stop !== 'sources') memory.values[stop] = !memory.values[stop];
    else if (item) item.isChosen = !item.isChosen;
    else this.addSource();
  }

  private addSource(): void {
    this.shell.perform(async () => {
      await this.sources.add();
      this.list.select(0);
    });
  }

  private accept(id: MultiFileCommand): void {
    const { memory, fields, sources } = this;
    const { search, compiled } = fields;
    const { excludeMatches, ...chosen } = Object.assign(memory.values, sources.places);
    const isReplacing = id === 'multi-file-replace';
    if (search.find === '') [this.focus, this.problem] = ['find', 'Type what to search for'];
    else if (!compiled.pattern) this.focus = 'find';
    else if (isReplacing && !compiled.replacement) this.focus = 'replace';
    else if (!hasSources(chosen))
      [this.focus, this.problem] = ['sources', 'Choose where to search'];
    else if (isReplacing && excludeMatches) {
      [this.focus, this.problem] = [
        'excludeMatches',
        'Files without a match have nothing to replace',
      ];
    } else {
      findState(this.shell.editor).use();
      sources.remember();
      const own = isReplacing ? { replace: search.replace } : { excludeMatches };
      this.answering.answer({
        id,
        values: { ...queryOf(search), ...chosen, filter: memory.filter ?? '', ...own },
      });
    }
  }
}

export async function askMultiFile(
  shell: Shell,
  id: MultiFileCommand,
  paths: readonly string[],
): Promise<MultiFileChoice> {
  const fields = new SearchFields(shell);
  try {
    return await interact(
      shell,
      (answering) => new SearchDialog(shell, fields, id, paths, answering),
    );
  } finally {
    fields.close();
  }
}
