import { shortPath } from '../../commands/files/paths.ts';
import type { CompareOptions } from '../../diff/options.ts';
import type { Pair } from '../../diff/pair.ts';
import type { Document } from '../../editor/document.ts';
import type { SideBySide } from '../../editor/compare/side-by-side.ts';
import type { Editor } from '../../editor/editor.ts';
import { attached } from '../../runtime/attached.ts';
import type { Panel } from '../surfaces.ts';

interface CompareState {
  shown: { readonly session: SideBySide; readonly panel: Panel } | undefined;
  /** Those of the last comparison, which the next one has unless it is given others. */
  options: CompareOptions;
  /** What was compared last, as Find Differences takes it. */
  names: Pair<string> | undefined;
  /** Makes the last comparison afresh. */
  again: (() => Promise<unknown>) | undefined;
}

export function nameOf({ location, name }: Document): string {
  return location ? shortPath(location) : name;
}

export const compareState = attached<Editor, CompareState>(() => ({
  shown: undefined,
  options: { ignoreLineEndings: true },
  names: undefined,
  again: undefined,
}));

/** A comparison takes both panes. For a user who has moved on, it waits until they ask for it. */
export async function showUnlessLate(
  editor: Editor,
  isLate: boolean,
  show: () => Promise<void>,
): Promise<void> {
  if (!isLate) return show();
  compareState(editor).again = show;
  editor.notify('The comparison is ready: Search ▸ Compare ▸ Compare Again shows it');
}
