/** How the two panes of a comparison show their differences. */
import { partAtCursor } from '../../editor/compare/moves.ts';
import type { SideBySide } from '../../editor/compare/side-by-side.ts';
import { opposite } from '../../diff/pair.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import type { Decorator, GutterMarker, PaneLabeller } from '../surfaces.ts';
import { layered } from '../terminal/style.ts';
import { compareStyles } from './styles.ts';

export const SIDE_NAMES = { old: 'Old', new: 'New' } as const;
export const SIGNS = { old: '−', new: '+' } as const;

export function differenceDecorator(session: SideBySide): Decorator {
  return function* (view, visible, theme) {
    const side = session.sideOf(view);
    if (!side) return;
    const { comparison, index: current } = session;
    const { differences } = comparison;
    const styles = compareStyles(theme);
    const first = partitionPoint(differences, (each) => each[side].to < visible.from);
    for (let index = first; (differences[index]?.[side].from ?? Infinity) <= visible.to; index++) {
      const difference = differences[index]!;
      const { from, to, lineCount } = difference[side];
      if (lineCount === 0) continue;
      // A last line with no break is tinted to the edge like any other.
      const end = to + Number(comparison.indexAt(side, to) === index);
      yield { from, to: end, style: styles[side], fillsRow: true };
      if (difference[opposite(side)].lineCount === 0) continue;
      const parts = comparison.knownParts(difference) ?? [];
      const chosen = index === current && parts.length > 1 ? partAtCursor(session, parts) : -1;
      const start = partitionPoint(parts, (part) => part[side].to < visible.from);
      for (let at = start; (parts[at]?.[side].from ?? Infinity) <= visible.to; at++) {
        const style = styles[`${side}Part`];
        yield {
          ...parts[at]![side],
          style: at === chosen ? layered(style, styles.currentPart) : style,
        };
      }
    }
  };
}

/** A sign beside each line that differs, and at the first an arrow that sends them across. */
export function differenceMarker(shell: Shell, session: SideBySide): GutterMarker {
  return function* (view, row, theme) {
    const side = session.sideOf(view);
    if (!side) return;
    const { comparison } = session;
    const index = comparison.indexAt(side, row.from);
    const range = comparison.differences[index]?.[side];
    if (!range) return;
    const styles = compareStyles(theme);
    const style =
      styles[index === session.index ? (`${side}Label` as const) : (`${side}Sign` as const)];
    if (range.lineCount > 0) yield { edge: 'end', sign: row.startsLine ? SIGNS[side] : ' ', style };
    if (row.from !== range.from || range.lineCount === 0) return;
    if (comparison.documents[opposite(side)].isReadOnly) return;
    const click = () =>
      shell.commands.run(`apply-to-${opposite(side)}`, { difference: index + 1, stay: true });
    yield { edge: 'start', sign: side === 'old' ? '»' : '«', style: styles[`${side}Sign`], click };
  };
}

export function sideLabeller(session: SideBySide): PaneLabeller {
  return (view, theme) => {
    const side = session.sideOf(view);
    return side && { text: SIDE_NAMES[side], style: compareStyles(theme)[`${side}Label`] };
  };
}
