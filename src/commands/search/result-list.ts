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
  results: Result[];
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
  groups: ResultGroup[] = [];
  readonly tally: Record<ResultKind, number> = { match: 0, error: 0, warning: 0 };
  current: Cursor | undefined;
  /** Set while results are still coming: "Searching…". */
  private doing: string | undefined;
  private readonly sources = new Map<Document | string, ResultSource>();
  private readonly groupsBySource = new Map<ResultSource, ResultGroup>();
  private readonly subscriptions = new Map<Document | undefined, Unsubscribe[]>();

  constructor(
    private readonly editor: Editor,
    readonly title: string,
  ) {
    for (const document of editor.documents) this.follow(document);
    this.subscriptions.set(undefined, [
      editor.opened.on((document) => this.follow(document)),
      editor.saved.on((document) => this.sources.get(document)?.saved(document)),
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
    let last: { key: Result['source']; group: ResultGroup } | undefined;
    for (const result of results) {
      if (last?.key !== result.source) last = { key: result.source, group: this.groupFor(result) };
      last.group.results.push(result);
      this.tally[kindOf(result)]++;
    }
    this.changed.emit();
  }

  /** Takes one result out of the list, or all of a file's. */
  remove(group: ResultGroup, index?: number): void {
    const removed = index === undefined ? group.results.splice(0) : group.results.splice(index, 1);
    for (const result of removed) this.tally[kindOf(result)]--;
    if (this.current?.group === group) this.current = undefined;
    if (group.results.length === 0) {
      this.groups = this.groups.filter((other) => other !== group);
      this.groupsBySource.delete(group.source);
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

  private groupFor(result: Result): ResultGroup {
    const source = this.sourceFor(result.source);
    let group = this.groupsBySource.get(source);
    if (!group) {
      this.groupsBySource.set(source, (group = { source, results: [] }));
      this.groups.push(group);
    }
    return group;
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

  private release(document: Document): void {
    const source = this.sources.get(document);
    source?.closed();
    if (source?.location) this.sources.set(source.location.id, source);
    this.sources.delete(document);
    this.subscriptions.get(document)?.forEach((unsubscribe) => unsubscribe());
    this.subscriptions.delete(document);
  }
}
