// Texts with their selections written in: `|` is a cursor, and `[` the anchor that goes with it.
import { byteLength } from '../../src/buffer/utf8.ts';
import { Range, Selection } from '../../src/editor/selection.ts';
import type { View } from '../../src/editor/view.ts';

export function parseMarked(marked: string) {
  const places = { '|': [], '[': [] };
  let text = '';
  for (const letter of marked) {
    if (places[letter]) places[letter].push(byteLength(text));
    else text += letter;
  }
  const ranges = places['|'].map((head, index) => new Range(places['['][index] ?? head, head));
  return { text, selection: ranges.length > 0 ? Selection.of(ranges) : Selection.single(0) };
}

export function marked({ text, selection }: View) {
  const marks = selection.ranges.flatMap(({ anchor, head }) =>
    anchor === head
      ? [[head, '|']]
      : [
          [anchor, '['],
          [head, '|'],
        ],
  );
  let at = 0;
  const parts = marks
    .sort((a, b) => a[0] - b[0])
    .map(([offset, mark]) => text.string(at, (at = offset)) + mark);
  return parts.join('') + text.string(at);
}
