/** The keys of an incremental search: Emacs's isearch, and Quick Search. */
import { withLineEnding } from '../../buffer/lines.ts';
import { decode } from '../../buffer/utf8.ts';
import { characterOf } from '../../commands/emacs/characters.ts';
import {
  IncrementalSearch,
  type SearchState,
  isCaseSensitive,
} from '../../commands/emacs/incremental-search.ts';
import { killRing } from '../../commands/emacs/kill-ring.ts';
import { adoptSelection, deactivateMark, leaveMark } from '../../commands/emacs/mark.ts';
import { isWordPart, overWords } from '../../commands/emacs/units.ts';
import { joinedClip } from '../../editor/clipboards.ts';
import { findState } from '../../editor/find/state.ts';
import type { View } from '../../editor/view.ts';
import { escapeLiteral, escapePattern } from '../../grep/pattern.ts';
import { attached } from '../../runtime/attached.ts';
import { isCancellation } from '../../runtime/errors.ts';
import { graphemeAt, nextGrapheme } from '../../text/graphemes.ts';
import type { Shell } from '../shell.ts';
import type { Input } from '../terminal/events.ts';
import { whileHighlighting } from './highlights.ts';
import { onOneLine, readInput, readLine, remember } from './prompting.ts';
import { queryReplace } from './query-replace.ts';
import { QuickSearchBar } from './quick-search-bar.ts';

const histories = attached<Shell, { plain: string[]; regexp: string[] }>(() => ({
  plain: [],
  regexp: [],
}));

/** A search under way. Its keys are given by name, or by the command that they are bound to. */
abstract class Session {
  protected readonly search: IncrementalSearch;
  protected isOver = false;
  protected abstract readonly keys: Readonly<Record<string, () => unknown>>;

  constructor(
    protected readonly shell: Shell,
    protected readonly view: View,
    origin: number,
    options: Pick<SearchState, 'isForward' | 'isRegexp'>,
  ) {
    this.search = new IncrementalSearch(view.text, shell.editor.tasks, origin, options);
  }

  protected get state(): SearchState {
    return this.search.state;
  }

  protected get history(): string[] {
    return histories(this.shell)[this.state.isRegexp ? 'regexp' : 'plain'];
  }

  async run(): Promise<void> {
    const { shell, view } = this;
    await whileHighlighting(
      shell,
      view,
      () => this.state,
      async () => {
        while (!this.isOver) {
          const input = await readInput(shell, this.prompt());
          await this.take(input).catch((error) => {
            if (!isCancellation(error)) shell.editor.report(error);
          });
          if (this.state.isFailing) shell.input.stopReplay();
          if (!this.isOver) this.show();
        }
      },
    );
  }

  protected abstract prompt(): string;
  protected abstract show(): void;

  protected finish(): void {
    this.isOver = true;
    const { query, isRegexp, pattern } = this.state;
    remember(this.history, query);
    if (!pattern) return;
    findState(this.shell.editor).use({
      find: isRegexp ? query : escapeLiteral(query),
      grep: isRegexp,
      caseSensitive: isCaseSensitive(this.state),
      entireWord: false,
    });
  }

  protected type(text: string): Promise<void> {
    return this.search.change({ query: this.state.query + text });
  }

  /** Adds text that was not typed, and so neither makes case matter nor is a pattern. */
  protected yank(text: string): Promise<void> {
    const { state } = this;
    const plain = withLineEnding(isCaseSensitive(state) ? text : text.toLowerCase(), 'lf');
    const query = state.query + (state.isRegexp ? escapePattern(plain) : plain);
    return this.search.change({ query }, true);
  }

  protected async yankKill(steps = 0): Promise<void> {
    return this.yank(joinedClip(await killRing(this.shell.editor).turn(steps)).string());
  }

  /** With nothing typed yet, it is the last search that is repeated. */
  protected repeat(isForward: boolean): Promise<void> {
    const { state, history, search } = this;
    const recalls = !state.query && isForward === state.isForward;
    return recalls ? search.change({ query: history[0] ?? '' }) : search.repeat(isForward);
  }

  private async take(input: Input): Promise<unknown> {
    if (input.type === 'paste') return this.yank(decode(input.bytes));
    if (input.type === 'key') {
      const { name, text } = input.key;
      if (text) return this.type(text);
      const binding = this.shell.keymap.lookUp(name);
      const action = this.keys[name] ?? (typeof binding === 'object' && this.keys[binding.command]);
      if (action) return action();
    } else if (input.mouse.action !== 'down') return undefined;
    this.finish();
    return this.shell.input.giveBack(input);
  }
}

class Isearch extends Session {
  /** Set if the search ended by turning into a query-replace. */
  replaces: SearchState | undefined;
  private historyIndex = -1;

  protected readonly keys = {
    'isearch-forward': () => this.repeat(true),
    'isearch-forward-regexp': () => this.repeat(true),
    'isearch-backward': () => this.repeat(false),
    'isearch-backward-regexp': () => this.repeat(false),
    'query-replace': () => this.turnToReplacing(),
    'query-replace-regexp': () => this.turnToReplacing(),
    cancel: () => this.quit(),
    enter: () => this.accept(),
    backspace: () => this.search.retreat(),
    tab: () => this.type('\t'),
    'ctrl+j': () => this.type('\n'),
    'ctrl+q': async () => this.type(characterOf(await this.shell.editor.host.readKey('C-q-'))),
    'ctrl+w': () => this.yankWord(),
    'ctrl+y': () => this.yankKill(),
    'alt+y': () => this.yankKill(),
    'alt+c': () => this.search.change({ matchesCase: !isCaseSensitive(this.state) }),
    'alt+r': () => this.search.change({ isRegexp: !this.state.isRegexp }),
    'alt+e': () => this.edit(),
    'alt+p': () => this.recall(1),
    'alt+n': () => this.recall(-1),
  };

  protected prompt(): string {
    const { isFailing, hasWrapped, matchesCase, isRegexp, isForward, query, problem } = this.state;
    const words = [
      isFailing && 'failing',
      hasWrapped && 'wrapped',
      matchesCase !== undefined && (matchesCase ? 'case-sensitive' : 'case-insensitive'),
      isRegexp && 'regexp',
      isForward ? 'I-search' : 'I-search backward',
    ];
    const title = words.filter(Boolean).join(' ');
    const note = problem ? `  [${problem}]` : '';
    return `${title[0]!.toUpperCase()}${title.slice(1)}: ${onOneLine(query)}${note}`;
  }

  protected show(point = this.state.point): void {
    const { view } = this;
    view.jumpTo(view.isMarkActive ? view.mark! : point, point);
  }

  protected override finish(): void {
    const { view, search, shell } = this;
    super.finish();
    this.show();
    if (view.cursor === search.origin || view.isMarkActive) return;
    leaveMark(view, search.origin);
    shell.editor.notify('Mark saved where search started');
  }

  private async accept(): Promise<void> {
    if (!this.state.query) {
      await this.edit();
      if (!this.state.query) await this.repeat(this.state.isForward);
    }
    this.finish();
  }

  /** Takes back what was not found, or if all was, goes back to where the search began. */
  private quit(): void {
    const { search } = this;
    const isStuck = (): boolean => Boolean(search.state.isFailing || search.state.problem);
    if (isStuck()) {
      while (isStuck()) search.retreat();
      return;
    }
    this.isOver = true;
    deactivateMark(this.view);
    this.show(search.origin);
  }

  private yankWord(): Promise<void> {
    const { text } = this.view;
    const start = this.state.match?.to ?? this.state.point;
    const next = nextGrapheme(text, start);
    const isWord = isWordPart(graphemeAt(text, start)) || isWordPart(graphemeAt(text, next));
    return this.yank(text.string(start, isWord ? overWords(text, start, 1) : next));
  }

  private async edit(): Promise<void> {
    const query = await readLine(this.shell, 'Search:', this.history, this.state.query);
    return this.search.change({ query });
  }

  private async recall(step: number): Promise<void> {
    const query = this.history[this.historyIndex + step];
    if (query === undefined) return;
    this.historyIndex += step;
    return this.search.change({ query });
  }

  private turnToReplacing(): void {
    const { state } = this;
    this.finish();
    this.replaces = state;
    this.show(state.match?.from);
  }
}

class QuickSearch extends Session {
  protected readonly keys = {
    'quick-search': () => this.again(true),
    'find-next': () => this.again(true),
    'find-previous': () => this.again(false),
    enter: () => this.again(true),
    down: () => this.again(true),
    'shift+enter': () => this.again(false),
    up: () => this.again(false),
    cancel: () => this.finish(),
    backspace: () => this.search.retreat(),
    tab: () => this.type('\t'),
    paste: () => this.yankKill(),
    'alt+c': () => this.search.change({ matchesCase: !isCaseSensitive(this.state) }),
    'alt+g': () => this.search.change({ isRegexp: !this.state.isRegexp }),
  };

  override async run(): Promise<void> {
    const bar = new QuickSearchBar(this.shell, () => this.state);
    this.shell.panels.push(bar);
    try {
      await super.run();
    } finally {
      this.shell.closePanel(bar);
    }
  }

  protected prompt(): string {
    return '';
  }

  protected show(): void {
    const { match, point } = this.state;
    this.view.jumpTo(match?.from ?? point, match?.to ?? point);
  }

  protected override async type(text: string): Promise<void> {
    await super.type(text);
    await this.wrapIfFailing();
  }

  private async again(isForward: boolean): Promise<void> {
    // Turning round finds the same match from its other end.
    if (this.state.query && isForward !== this.state.isForward) await this.repeat(isForward);
    await this.repeat(isForward);
    await this.wrapIfFailing();
  }

  private async wrapIfFailing(): Promise<void> {
    if (this.state.isFailing) await this.search.wrapAtOnce();
  }
}

export async function isearch(
  shell: Shell,
  view: View,
  options: Pick<SearchState, 'isForward' | 'isRegexp'>,
): Promise<void> {
  adoptSelection(view);
  const session = new Isearch(shell, view, view.cursor, options);
  await session.run();
  const { replaces } = session;
  if (replaces) await queryReplace(shell, view, replaces);
}

export function quickSearch(shell: Shell, view: View): Promise<void> {
  const options = { isForward: true, isRegexp: false };
  return new QuickSearch(shell, view, view.selection.main.from, options).run();
}
