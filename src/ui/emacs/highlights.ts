import type { Span } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import type { Pattern } from '../../grep/pattern.ts';
import { visibleMatches } from '../../grep/search.ts';
import type { Shell } from '../shell.ts';
import type { Decorator } from '../surfaces.ts';
import { themed } from '../theme.ts';

const styles = themed({
  // The selection may lie over it, and keeps only its foreground.
  current: ['231/127', '16/219', '15/5', 'inverse'],
  other: ['231/30', '16/159', '0/6', 'underline'],
});

interface Highlighted {
  readonly pattern?: Pattern | undefined;
  readonly match?: Span | undefined;
}

/** Colours the current match and the others in view for as long as `work` runs. */
export async function whileHighlighting<Result>(
  { decorators }: Shell,
  view: View,
  highlighted: () => Highlighted,
  work: () => Promise<Result>,
): Promise<Result> {
  const decorator: Decorator = (drawn, visible, theme) => {
    if (drawn !== view) return [];
    const { pattern, match } = highlighted();
    const { current, other } = styles(theme);
    const others = pattern ? visibleMatches(view.text, pattern, visible) : [];
    return [
      ...others.map(({ from, to }) => ({ from, to, style: other })),
      ...(match ? [{ from: match.from, to: match.to, style: current }] : []),
    ];
  };
  decorators.push(decorator);
  try {
    return await work();
  } finally {
    decorators.splice(decorators.indexOf(decorator), 1);
  }
}
