import type { Edit } from '../../buffer/edit.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { findState } from '../../editor/find/state.ts';
import type { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import type { Query } from '../../grep/pattern.ts';
import type { Unsubscribe } from '../../runtime/emitter.ts';
import { positionOf } from '../api/places.ts';
import { scriptString } from '../api/string-index.ts';
import { searchingStep } from './searching.ts';
import { type StatementStep, literal } from './steps.ts';

const relative = (distance: number): string =>
  distance === 0 ? 'at' : `at ${distance < 0 ? '-' : '+'} ${Math.abs(distance)}`;

const oneOrList = (items: string[]): string =>
  items.length > 1 ? `[${items.join(', ')}]` : items[0]!;

function selecting({ ranges }: Selection, written: (offset: Offset) => string): StatementStep {
  const items = ranges.map(({ anchor, head }) =>
    anchor === head && ranges.length === 1
      ? written(head)
      : `{ from: ${written(anchor)}, to: ${written(head)} }`,
  );
  return { statement: `tw.document.select(${oneOrList(items)});` };
}

const endsOf = ({ ranges }: Selection): string =>
  ranges.map(({ anchor, head }) => `${anchor}-${head}`).join();

/** Follows what happens to a document other than by a recorded command: by the mouse, say. */
export class Trail {
  readonly document: Document;
  private readonly selection: Selection;
  private readonly edits: Edit[] = [];
  private readonly subscriptions: Unsubscribe[];
  private search: Query | undefined;

  constructor(
    editor: Editor,
    readonly view = editor.view,
  ) {
    const { document, selection } = view;
    const { history } = document;
    let { revision } = history;
    this.document = document;
    this.selection = selection;
    const follow = (edit: Edit): void => {
      // What a pipe or a growing file adds is not in the history, and is none of the user's doing.
      if (edit.size > 0 && history.revision !== revision) this.edits.push(edit);
      revision = history.revision;
    };
    const finding = findState(editor);
    this.subscriptions = [
      document.edited.on(follow),
      finding.changed.on(() => (this.search = finding.search)),
    ];
  }

  stop(): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  get hasEdits(): boolean {
    return this.edits.length > 0;
  }

  /** Statements that make the same edits, and then the selection that `view` has. */
  stepsTo({ selection, text }: View): StatementStep[] {
    const cursor = this.selection.main.from;
    if (!this.hasEdits) {
      if (endsOf(selection) === endsOf(this.selection)) return [];
      const search = selection.ranges.length === 1 ? this.search : undefined;
      const step = search && searchingStep(text, search, cursor, selection.main);
      return [step ?? this.selectingByLine(selection)];
    }
    // Places are given from the cursor, so that they mean something in another text.
    const starts = this.edits.map((edit) => edit.replacement(0).from);
    const intact = starts.reduce(
      (a, b) => Math.min(a, b),
      Math.min(cursor, selection.ranges[0]!.from),
    );
    const lead = scriptString(this.edits[0]!.before, intact, cursor).length;
    const placesIn = (within: Text): ((offset: Offset) => string) => {
      let [reached, distance] = [intact, -lead];
      return (offset) => {
        const { length } = scriptString(
          within,
          Math.min(reached, offset),
          Math.max(reached, offset),
        );
        [reached, distance] = [offset, distance + (offset < reached ? -length : length)];
        return relative(distance);
      };
    };
    const editing = (edit: Edit): StatementStep => {
      const place = placesIn(edit.before);
      const changes = Array.from(edit.replacements(), ({ from, to, newFrom, newTo }) => {
        const inserted = literal(scriptString(edit.after, newFrom, newTo));
        return `{ from: ${place(from)}, to: ${place(to)}, text: ${inserted} }`;
      });
      return { statement: `tw.document.edit([${changes.join(', ')}]);` };
    };
    return [
      { statement: 'at = tw.document.selection.from;', needs: 'let at;' },
      ...this.edits.map(editing),
      selecting(selection, placesIn(text)),
    ];
  }

  selectingByLine(selection: Selection): StatementStep {
    return selecting(selection, (offset) => literal(positionOf(this.document, offset)));
  }
}
