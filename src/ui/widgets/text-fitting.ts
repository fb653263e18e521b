import { Text } from '../../buffer/text.ts';
import { Layout } from '../../text/layout.ts';
import { graphemeWidth, graphemesOf, printable } from '../../text/width.ts';
import { widthOf } from '../terminal/canvas.ts';

/** `text`, cut down to `width` cells with an ellipsis at the end that matters less. */
export function shortened(text: string, width: number, cut: 'start' | 'end' = 'end'): string {
  if (widthOf(text) <= width) return text;
  const graphemes = [...graphemesOf(printable(text))];
  const kept: string[] = [];
  let room = width - 1;
  for (const grapheme of cut === 'end' ? graphemes : graphemes.reverse()) {
    if ((room -= graphemeWidth(grapheme)) < 0) break;
    kept.push(grapheme);
  }
  if (width < 1) return '';
  return cut === 'end' ? `${kept.join('')}…` : `…${kept.reverse().join('')}`;
}

/** `text` as rows of at most `width` cells, broken between words. */
export function wrapped(content: string, width: number, mostRows = Infinity): string[] {
  const text = Text.of(content);
  const options = {
    tabWidth: 1,
    width: Math.max(1, width),
    wraps: true,
    wrappedIndent: 'same',
  } as const;
  return new Layout(text, options)
    .rows(0, mostRows)
    .map(
      ({ from, to, indent }) => ' '.repeat(indent) + text.string(from, to).replaceAll('\t', ' '),
    );
}
