import type { View } from '../../editor/view.ts';
import type { BarItem } from '../surfaces.ts';
import { widthOf } from '../terminal/canvas.ts';

export interface FittedItem {
  readonly text: string;
  readonly width: number;
  readonly command: string | undefined;
}

/** Chooses the items' forms so that they fit with a blank on either side. Later ones yield first. */
export function fitItems(items: readonly BarItem[], view: View, room: number): FittedItem[] {
  const forms = items.map((item) => [...item.text(view)]);
  const total = (): number =>
    forms.reduce((sum, [text]) => sum + (text ? widthOf(text) + 2 : 0), 0);
  while (total() > Math.max(0, room)) {
    const yielding =
      forms.findLast(({ length }) => length > 1) ?? forms.findLast(({ length }) => length > 0);
    yielding!.shift();
  }
  return forms.flatMap(([text], index) =>
    text ? [{ text: ` ${text} `, width: widthOf(text) + 2, command: items[index]!.command }] : [],
  );
}
