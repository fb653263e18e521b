import { attached } from '../../runtime/attached.ts';
import { Emitter } from '../../runtime/emitter.ts';
import type { Editor } from '../editor.ts';
import { SearchHistory } from './history.ts';
import { NO_SEARCH, type Search, searchOf } from './query.ts';

/** The search that Find Next repeats. The Find bar, Quick Search and Multi-File Search share it. */
export class FindState {
  readonly changed = new Emitter();
  readonly history = new SearchHistory();
  /** Whether a search goes on from the other end. */
  wrap = true;
  selectionOnly = false;
  private current = NO_SEARCH;

  constructor(private readonly editor: Editor) {}

  get search(): Search {
    return this.current;
  }

  /** Changes the search, as typing it does. */
  set(change: Partial<Search>): void {
    this.current = searchOf({ ...this.current, ...change });
    this.changed.emit();
  }

  /** Changes the search, and adds it to the history: it has been carried out. */
  use(change: Partial<Search> = {}): void {
    this.set(change);
    if (this.editor.host.isInteractive) this.history.add(this.current);
  }
}

export const findState = attached((editor: Editor) => new FindState(editor));
