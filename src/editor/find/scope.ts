/**
 * Selection Only. Finding selects a match, so the selection that is being searched is kept aside,
 * until the user selects something else.
 */
import type { Span } from '../../buffer/text.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Document } from '../document.ts';
import type { Selection } from '../selection.ts';
import type { View } from '../view.ts';

interface Scope {
  spans: readonly Span[];
  takenFrom?: Selection;
}

const scopeOf = attached((document: Document) => {
  const scope: Scope = { spans: [] };
  document.edited.on((edit) => {
    if (edit.size === 0 || edit.replacement(0).from > (scope.spans.at(-1)?.to ?? -1)) return;
    scope.spans = scope.spans.map(({ from, to }) => ({
      from: edit.map(from, 'before'),
      to: edit.map(to, 'after'),
    }));
  });
  return scope;
});

const madeByFind = new WeakSet<Selection>();

/** Says that the view's selection is a search's result, and not a new place to search. */
export function claimSelection({ selection }: View): void {
  madeByFind.add(selection);
}

export function isUsersSelection({ selection }: View): boolean {
  return !selection.isEmpty && !madeByFind.has(selection);
}

/** The same list for as long as it is the same scope. Empty if nothing has been selected. */
export function selectedScope(view: View): readonly Span[] {
  const scope = scopeOf(view.document);
  if (scope.takenFrom !== view.selection && isUsersSelection(view)) {
    scope.takenFrom = view.selection;
    scope.spans = view.selection.ranges.filter(({ isEmpty }) => !isEmpty);
  }
  return scope.spans;
}

export function forgetScope(document: Document): void {
  Object.assign(scopeOf(document), { spans: [], takenFrom: undefined });
}

export function spansToSearch(view: View, selectionOnly: boolean): readonly Span[] {
  if (!selectionOnly) return [{ from: 0, to: view.text.length }];
  const spans = selectedScope(view);
  if (spans.length === 0) throw new UserError('Nothing is selected to search in');
  return spans;
}
