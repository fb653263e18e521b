import { Edit } from '../../buffer/edit.ts';
import { withLineEnding } from '../../buffer/lines.ts';
import type { Offset, Span } from '../../buffer/text.ts';
import {
  type Sought,
  isCaseSensitive,
  patternFor,
} from '../../commands/emacs/incremental-search.ts';
import { inCaseOf } from '../../commands/emacs/letter-case.ts';
import {
  adoptSelection,
  deactivateMark,
  hasActiveRegion,
  pushMark,
  regionOf,
} from '../../commands/emacs/mark.ts';
import { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import type { Pattern } from '../../grep/pattern.ts';
import { type Replacement, compileReplacement } from '../../grep/replacement.ts';
import { type Found, findAll, findNext } from '../../grep/search.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import type { Shell } from '../shell.ts';
import { whileHighlighting } from './highlights.ts';
import { onOneLine, readInput, readLine } from './prompting.ts';

const HELP =
  'y or SPC replaces, n or DEL skips, ! replaces the rest, . replaces and stops, ' +
  ', replaces and stays, ^ goes back, u undoes one, U undoes all, e edits the replacement, q stops';

const memory = attached<Shell, { history: string[]; last?: { query: string; template: string } }>(
  () => ({ history: [] }),
);

/** A match that was offered. Once it is replaced, its span is that of the new text. */
interface Visit {
  readonly found: Found;
  span: Span;
  isReplaced: boolean;
}

class Replacing {
  readonly pattern: Pattern;
  /** The last is the one on offer. */
  readonly visits: Visit[] = [];
  count = 0;
  private replacement!: Replacement;
  private template = '';
  /** How much of the text lies after the stretch to search, which no replacement changes. */
  private readonly tail: number;

  constructor(
    private readonly shell: Shell,
    private readonly view: View,
    private readonly sought: Sought,
    private readonly within: Span,
  ) {
    this.pattern = patternFor(sought, false);
    this.tail = view.text.length - within.to;
  }

  private get end(): Offset {
    return this.view.text.length - this.tail;
  }

  use(template: string): void {
    this.template = template;
    this.replacement = this.sought.isRegexp
      ? compileReplacement(template, this.pattern)
      : () => withLineEnding(template, this.view.document.lineEnding);
  }

  async run(): Promise<void> {
    const { shell, view, visits } = this;
    for (let goesOn = await this.advance(); goesOn;) {
      view.jumpTo(visits.at(-1)!.span.to);
      const what = `${onOneLine(this.sought.query)} with ${onOneLine(this.template)}`;
      const input = await readInput(shell, `Query replacing ${what}: (y, n, !, q or ? for help)`);
      if (input.type === 'mouse' && input.mouse.action !== 'down') continue;
      const answer = input.type === 'key' && this.answers[input.key.name];
      if (!answer) return shell.input.giveBack(input);
      goesOn = await answer();
    }
  }

  async runWithoutAsking(): Promise<void> {
    if (await this.advance()) await this.replaceRest();
  }

  /** Each returns whether to go on asking. */
  private readonly answers: Readonly<Record<string, () => boolean | Promise<boolean>>> = {
    y: () => this.replace() && this.advance(),
    space: () => this.replace() && this.advance(),
    n: () => this.advance(),
    backspace: () => this.advance(),
    delete: () => this.advance(),
    ',': () => this.replace(),
    '.': () => !this.replace(),
    '!': () => this.replaceRest(),
    q: () => false,
    enter: () => false,
    '^': () => this.goBack(),
    u: () => this.undo(this.visits.findLastIndex(({ isReplaced }) => isReplaced)),
    'shift+u': () => this.undo(this.visits.findIndex(({ isReplaced }) => isReplaced)),
    e: () => this.editReplacement(),
    'shift+e': () => this.editReplacement(),
    'ctrl+l': () => (this.view.viewport.reveal(this.view.cursor, 'centre'), true),
    '?': () => (this.shell.editor.notify(HELP), true),
  };

  private async advance(): Promise<boolean> {
    const { view, visits, pattern } = this;
    const start = visits.at(-1)?.span.to ?? this.within.from;
    if (start >= this.end) return false;
    const options = { within: { from: start, to: this.end }, skipEmpty: visits.length > 0 };
    const found = await this.shell.editor.tasks.run('Searching', (job) =>
      findNext(view.text, pattern, start, job, options),
    );
    if (found) visits.push({ found, span: found, isReplaced: false });
    return found !== undefined;
  }

  private textFor(found: Found, lineBreak: string): string {
    const text = this.replacement(found, lineBreak);
    return isCaseSensitive(this.sought) ? text : inCaseOf(found.groups[0]!, text);
  }

  private replace(): true {
    const { view } = this;
    const visit = this.visits.at(-1)!;
    if (visit.isReplaced) return true;
    const { from, to } = visit.span;
    const after = view.text.length - to;
    const insert = this.textFor(visit.found, view.document.lineBreak);
    view.edit([{ from, to, insert }], {
      selection: (edit) => Selection.single(edit.after.length - after),
    });
    visit.span = { from, to: view.cursor };
    visit.isReplaced = true;
    this.count++;
    return true;
  }

  private async replaceRest(): Promise<false> {
    const { view, pattern } = this;
    const { text, document } = view;
    const { lineBreak } = document;
    const { found, span, isReplaced } = this.visits.at(-1)!;
    const changeFor = (match: Found) => ({
      from: match.from,
      to: match.to,
      insert: this.textFor(match, lineBreak),
    });
    const changes = isReplaced ? [] : [changeFor(found)];
    await this.shell.editor.tasks.run('Replacing', async (job) => {
      let previousEnd = span.to;
      const within = { from: span.to, to: this.end };
      for await (const batch of findAll(text, pattern, job, { within })) {
        for (const match of batch) {
          if (match.to > previousEnd) changes.push(changeFor(match));
          previousEnd = match.to;
        }
      }
    });
    const after = text.length - (changes.at(-1) ?? span).to;
    const edit = Edit.of(text, changes);
    view.edit(edit, { selection: () => Selection.single(edit.after.length - after) });
    this.count += changes.length;
    return false;
  }

  private goBack(): true {
    if (this.visits.length > 1) this.visits.pop();
    else this.shell.editor.notify('No previous match');
    return true;
  }

  /** Puts back the text of each replacement from the visit at `index` on, and offers that again. */
  private undo(index: number): true {
    if (index < 0) return (this.shell.editor.notify('Nothing to undo'), true);
    const visits = this.visits.splice(index);
    const undone = visits.filter(({ isReplaced }) => isReplaced);
    this.view.edit(
      undone.map(({ span, found }) => ({ from: span.from, to: span.to, insert: found.groups[0]! })),
    );
    this.count -= undone.length;
    const { found } = visits[0]!;
    this.visits.push({ found, span: found, isReplaced: false });
    return true;
  }

  private async editReplacement(): Promise<boolean> {
    const { shell } = this;
    this.use(await readLine(shell, 'Edit replacement:', memory(shell).history, this.template));
    return this.replace() && this.advance();
  }
}

/** Asks for what is not given. An empty answer means the last pair again. */
async function askForPair(shell: Shell, title: string, given: string) {
  const { history, last } = memory(shell);
  const usual = last ? ` (default ${onOneLine(`${last.query} → ${last.template}`)})` : '';
  const query = given || (await readLine(shell, `${title}${usual}:`, history));
  if (!query && last) return last;
  if (!query) throw new UserError('There is nothing to search for');
  return { query, template: await readLine(shell, `${title} ${onOneLine(query)} with:`, history) };
}

/** Offers each match after point or in the active region, or unless it `asks`, replaces them all. */
export async function queryReplace(
  shell: Shell,
  view: View,
  sought: Sought,
  asks = true,
): Promise<void> {
  adoptSelection(view);
  const isInRegion = hasActiveRegion(view);
  const within = isInRegion ? regionOf(view) : { from: view.cursor, to: view.text.length };
  const title = `${asks ? 'Query replace' : 'Replace'}${sought.isRegexp ? ' regexp' : ''}${isInRegion ? ' in region' : ''}`;
  const { query, template } = (memory(shell).last = await askForPair(shell, title, sought.query));
  const replacing = new Replacing(shell, view, { ...sought, query }, within);
  replacing.use(template);
  deactivateMark(view);
  view.jumpTo(within.from);
  pushMark(view);
  await whileHighlighting(
    shell,
    view,
    () => ({ pattern: replacing.pattern, match: replacing.visits.at(-1)?.span }),
    () => (asks ? replacing.run() : replacing.runWithoutAsking()),
  );
  shell.editor.notify(`Replaced ${counted(replacing.count, 'occurrence')}`);
}
