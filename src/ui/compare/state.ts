import type { CompareOptions } from '../../diff/options.ts';
import type { SideBySide } from '../../editor/compare/side-by-side.ts';
import type { Editor } from '../../editor/editor.ts';
import { attached } from '../../runtime/attached.ts';
import type { Panel } from '../surfaces.ts';

interface CompareState {
  shown: { readonly session: SideBySide; readonly panel: Panel } | undefined;
  /** Those of the last comparison, which the next one has unless it is given others. */
  options: CompareOptions;
  /** Makes the last comparison afresh. */
  again: (() => Promise<unknown>) | undefined;
}

export const compareState = attached<Editor, CompareState>(() => ({
  shown: undefined,
  options: { ignoreLineEndings: true },
  again: undefined,
}));
