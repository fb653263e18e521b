import type { Offset, Text } from '../../buffer/text.ts';
import { selectMisspelling, wordAtCursor } from '../../commands/spelling/actions.ts';
import { proofreaderOf } from '../../commands/spelling/proofreader.ts';
import type { AnyValues } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Word } from '../../spelling/words.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Panel } from '../surfaces.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { buttonsWidth, drawButtons } from '../widgets/buttons.ts';
import { padded } from '../widgets/frame.ts';
import { stepOf } from '../widgets/list.ts';
import { TextField } from '../widgets/text-field.ts';

const LABEL_WIDTH = 12;

interface Question {
  readonly view: View;
  readonly text: Text;
  readonly word: Word;
  readonly suggestions: readonly string[];
}

interface Action {
  readonly label: string;
  /** With Alt, it presses the button. */
  readonly letter: string;
  work(): Promise<void>;
}

/** Goes through the misspelled words one at a time. Each button runs a command, and moves on. */
class SpellingPanel implements Panel {
  readonly edge = 'bottom';
  private readonly correction: TextField;
  private question: Question | undefined;
  private readonly actions: readonly Action[] = [
    { label: 'Change', letter: 'C', work: () => this.change(false) },
    { label: 'Change All', letter: 'A', work: () => this.change(true) },
    {
      label: 'Next',
      letter: 'N',
      work: () => this.advance(this.shell.editor.view.selection.main.to),
    },
    { label: 'Ignore', letter: 'I', work: () => this.answer('ignore-spelling') },
    { label: 'Learn', letter: 'L', work: () => this.answer('learn-spelling') },
    { label: 'Dictionary', letter: 'D', work: () => this.chooseDictionary() },
  ];

  constructor(private readonly shell: Shell) {
    this.correction = new TextField(shell.editor.settings, '');
  }

  get field(): View {
    return this.correction.view;
  }

  /** Starts at the word that the cursor is in. */
  async open(): Promise<void> {
    const { view } = this.shell.editor;
    await this.advance(wordAtCursor(view)?.from ?? view.selection.main.from);
  }

  dismiss(): void {
    this.question = undefined;
    this.shell.closePanel(this);
  }

  height(): number {
    return buttonsWidth(this.actions) + 2 > this.shell.terminal.size.width ? 5 : 4;
  }

  hints(): KeyHint[] {
    const { keymap } = this.shell;
    return [
      { keys: keymap.describe('enter'), label: 'Change' },
      { keys: keymap.describe('tab'), label: 'Next' },
      { keys: '↑↓', label: 'Suggestions' },
      { keys: `${keymap.describe('alt+a').slice(0, -1)}letter`, label: 'Button' },
      { keys: keymap.describe('escape'), label: 'Close', press: () => this.dismiss() },
    ];
  }

  handleKey(stroke: Keystroke): boolean {
    const { name, command } = stroke;
    const isNext = name === 'tab' || command === 'find-next-misspelled-word';
    const pressed = command === 'insert-line-break' ? 'alt+c' : isNext ? 'alt+n' : name;
    const action = this.actions.find(({ letter }) => pressed === `alt+${letter.toLowerCase()}`);
    const step = stepOf(stroke, 'vertical');
    if (action) this.shell.perform(action.work);
    else if (step) this.stepThroughSuggestions(step);
    return Boolean(action ?? step);
  }

  draw(canvas: Canvas, hasFocus: boolean): void {
    const { theme } = canvas;
    const { shell, question } = this;
    const inside = padded(canvas.fill(theme.popup));
    const dictionary = shell.editor.document.option('spellingDictionary');
    ['Misspelled', 'Change to', 'Suggestions'].forEach((label, y) =>
      inside.write(0, y, label, theme.popupDim),
    );
    inside.writeEndingAt(inside.width, 0, `Dictionary: ${dictionary}`, theme.popupDim);
    const values = inside.region(LABEL_WIDTH + 1, 0);
    values.write(0, 0, question?.word.word ?? '', theme.popupError);
    this.correction.draw(values.row(1), { hasFocus, clicked: () => shell.openPanel(this) });
    this.drawSuggestions(values.row(2));
    const buttons = this.actions.map(({ label, letter, work }) => ({
      label,
      letter: label.indexOf(letter),
      press: () => shell.perform(work),
    }));
    const firstRow = inside.height > 4 ? 3 : buttons.length;
    drawButtons(inside.row(3), buttons.slice(0, firstRow), 0);
    drawButtons(inside.row(4), buttons.slice(firstRow), -1);
  }

  private drawSuggestions(row: Canvas): void {
    const { theme } = row;
    const suggestions = this.question?.suggestions ?? [];
    if (suggestions.length === 0) row.write(0, 0, 'None', theme.popupDim);
    let x = 0;
    for (const word of suggestions) {
      const cell = row.region(x, 0, widthOf(word));
      if (x > 0 && cell.width < widthOf(word)) break;
      cell.write(0, 0, word, word === this.correction.value ? theme.chosen : theme.popup);
      cell.onClick(({ clicks }) =>
        clicks > 1 ? this.shell.perform(() => this.change(false)) : this.propose(word),
      );
      x += cell.width + 2;
    }
  }

  private propose(word: string): void {
    this.correction.value = word;
    this.correction.selectAll();
  }

  private stepThroughSuggestions(step: number): void {
    const suggestions = this.question?.suggestions ?? [];
    const index = suggestions.indexOf(this.correction.value) + step;
    const word = suggestions.at(index % suggestions.length);
    if (word) this.propose(word);
  }

  private async advance(start: Offset): Promise<void> {
    const { shell } = this;
    const { editor } = shell;
    const { view } = editor;
    const word = (await selectMisspelling(shell.commands.context(), start)) && wordAtCursor(view);
    if (!word) {
      editor.notify(this.question ? 'No more misspelled words' : 'No misspelled words');
      return this.dismiss();
    }
    const suggestions = await editor.tasks.run('Finding suggestions', () =>
      proofreaderOf(editor).spellerFor(view.document).suggestions(word.word),
    );
    this.question = { view, text: view.text, word, suggestions };
    this.propose(suggestions[0] ?? word.word);
    shell.openPanel(this);
  }

  private async answer(id: string, values: AnyValues = {}): Promise<void> {
    const { editor, commands } = this.shell;
    const { question } = this;
    const { view } = editor;
    // The user has been at the text meanwhile, so the answer may be to another word.
    if (question?.view !== view || question.text !== view.text) return this.open();
    view.jumpTo(question.word.from, question.word.to);
    await commands.run(id, values);
    await this.advance(view.selection.main.to);
  }

  private async change(all: boolean): Promise<void> {
    const to = this.correction.value;
    if (!to) throw new UserError('Type the word to change it to');
    await this.answer('correct-spelling', { to, all });
  }

  private async chooseDictionary(): Promise<void> {
    await this.shell.commands.run('choose-dictionary');
    await this.open();
  }
}

export const spellingPanelOf = attached((shell: Shell) => new SpellingPanel(shell));
