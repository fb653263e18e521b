import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Location } from '../../io/location.ts';
import { Emitter, type Unsubscribe } from '../../runtime/emitter.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Excerpt } from '../../search/excerpt.ts';
import { preview } from './preview.ts';
import { type Place, ResultSource } from './result-source.ts';

export type ResultKind = 'match' | 'error' | 'warning';

/** Its place is in the text as it was when the list was made. Later edits are followed. */
export interface Result extends Place, Partial<Excerpt> {
  readonly source: Location | Document;
  /** A match, unless given. A result with no `message` shows its line. */
  readonly kind?: ResultKind;
}

export interface ResultGroup {
  readonly source: ResultSource;
  /** Those that are shown. */
  results: Result[];
}

/** A group, and all of its results, shown or not. */
interface Store {
  readonly group: ResultGroup;
  all: Result[];
}

/** One result of a list. */
export interface Cursor {
  readonly group: ResultGroup;
  readonly index: number;
}

export const kindOf = ({ kind }: Result): ResultKind => kind ?? 'match';

/** Results by file, in the order in which they came, and the one that the user is at. */
export class ResultList {
  /** Results have come or gone, or the activity has changed. */
  readonly changed = new Emitter();
  readonly visited = new Emitter<[Cursor]>();
  /** Those with results to show. */
  groups: ResultGroup[] = [];
  readonly hiddenKinds = new Set<ResultKind>();
  readonly tally: Record<ResultKind, number> = { match: 0, error: 0, warning: 0 };
  current: Cursor | undefined;
  /** Set while results are still coming: "Searching…". */
  private doing: string | undefined;
  private readonly sources = new Map<Document | string, ResultSource>();
  private readonly stores = new Map<ResultSource, Store>();
  private readonly subscriptions = new Map<Document | undefined, Unsubscribe[]>();

  constructor(
    private readonly editor: Editor,
    readonly title: string,
  ) {
    for (const document of editor.documents) this.follow(document);
    this.subscriptions.set(undefined, [
      editor.opened.on((document) => this.follow(document)),
      editor.saved.on((document) => this.noteSave(document)),
      editor.closed.on((document) => this.release(document)),
    ]);
  }

  get activity(): string | undefined {
    return this.doing;
  }

  set activity(activity: string | undefined) {
    this.doing = activity;
    this.changed.emit();
  }

  add(results: Iterable<Result>): void {
    let last: { key: Result['source']; store: Store } | undefined;
    for (const result of results) {
      if (last?.key !== result.source) last = { key: result.source, store: this.storeFor(result) };
      const { group, all } = last.store;
      all.push(result);
      this.tally[kindOf(result)]++;
      if (this.shows(result) && group.results.push(result) === 1) this.groups.push(group);
    }
    this.changed.emit();
  }

  /** Takes one result out of the list, or all that are shown of a file's. */
  remove(group: ResultGroup, index?: number): void {
    const store = this.stores.get(group.source)!;
    const removed = index === undefined ? group.results.splice(0) : group.results.splice(index, 1);
    for (const result of removed) this.tally[kindOf(result)]--;
    if (index === undefined) store.all = store.all.filter((result) => !this.shows(result));
    else store.all.splice(store.all.indexOf(removed[0]!), 1);
    if (this.current?.group === group) this.current = undefined;
    if (group.results.length === 0) this.groups.splice(this.groups.indexOf(group), 1);
    this.changed.emit();
  }

  /** Hides the results of one kind, or shows them again. */
  toggle(kind: ResultKind): void {
    if (!this.hiddenKinds.delete(kind)) this.hiddenKinds.add(kind);
    this.groups = [];
    this.current = undefined;
    for (const { group, all } of this.stores.values()) {
      group.results = all.filter((result) => this.shows(result));
      if (group.results.length > 0) this.groups.push(group);
    }
    this.changed.emit();
  }

  /** Shows a result in the active pane, selected. */
  async visit(cursor: Cursor): Promise<void> {
    const { source, results } = cursor.group;
    const result = results[cursor.index]!;
    this.current = cursor;
    this.visited.emit(cursor);
    const target = source.document ?? source.location;
    if (!target) throw new UserError(`${source.name} has been closed`);
    const view = await preview(this.editor, target);
    const span = source.spanOf(result);
    if (span) view.jumpTo(span.from, span.to);
  }

  /** The nearest result after or before the current one that is `wanted`. */
  neighbour(step: 1 | -1, wanted: (result: Result) => boolean): Cursor | undefined {
    const { groups, current } = this;
    const first = current ? groups.indexOf(current.group) : step > 0 ? 0 : groups.length - 1;
    for (let at = first, group; (group = groups[at]); at += step) {
      const { results } = group;
      const edge = step > 0 ? 0 : results.length - 1;
      let index = group === current?.group ? current.index + step : edge;
      for (; results[index]; index += step) if (wanted(results[index]!)) return { group, index };
    }
    return undefined;
  }

  /** Stops following edits. */
  discard(): void {
    for (const unsubscribe of [...this.subscriptions.values()].flat()) unsubscribe();
  }

  private shows(result: Result): boolean {
    return !this.hiddenKinds.has(kindOf(result));
  }

  private storeFor(result: Result): Store {
    const source = this.sourceFor(result.source);
    let store = this.stores.get(source);
    if (!store) this.stores.set(source, (store = { group: { source, results: [] }, all: [] }));
    return store;
  }

  private sourceFor(owner: Result['source']): ResultSource {
    const isDocument = owner instanceof Document;
    const location = isDocument ? owner.location : owner;
    const keys = [isDocument ? owner : [], location?.id ?? []].flat();
    const known = keys.map((key) => this.sources.get(key)).find(Boolean);
    const source = known ?? new ResultSource(location, owner.name);
    for (const key of keys) this.sources.set(key, source);
    return source;
  }

  private follow(document: Document): void {
    const source = this.sourceFor(document);
    source.document = document;
    this.subscriptions.set(document, [document.edited.on((edit) => source.edited(edit))]);
  }

  /** Results go with their document when it is saved under another name. */
  private noteSave(document: Document): void {
    const source = this.sources.get(document);
    if (!source || !document.location) return;
    if (source.location) this.sources.delete(source.location.id);
    this.sources.set(document.location.id, source);
    source.saved(document);
  }

  private release(document: Document): void {
    const source = this.sources.get(document);
    source?.closed();

    this.sources.delete(document);
    this.subscriptions.get(document)?.forEach((unsubscribe) => unsubscribe());
    this.subscriptions.delete(document);
  }
}
