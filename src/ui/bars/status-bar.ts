import { type Counts, charactersIn, filledLinesIn } from '../../buffer/counts.ts';
import { lineEndingsIn, lineStart } from '../../buffer/lines.ts';
import type { Editor } from '../../editor/editor.ts';
import type { View } from '../../editor/view.ts';
import { byteSize, counted, grouped } from '../../runtime/wording.ts';
import { countsForFrame, lineNumberForFrame } from '../panes/counting.ts';
import type { Shell } from '../shell.ts';
import type { BarItem } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import { fitItems } from './bar-items.ts';

/** With more ranges than this, the bar says only how many there are. */
const MOST_COUNTED_RANGES = 100;

function describePosition(editor: Editor, { text, cursor }: View): string[] {
  const line = lineNumberForFrame(editor, text, cursor);
  const before = line && countsForFrame(editor, text, lineStart(text, cursor), cursor);
  if (!before) return [`${Math.floor((100 * cursor) / text.length)}%`];
  const column = charactersIn(before) + 1;
  return [`Ln ${line}, Col ${column}`, `${line}:${column}`];
}

function describeEncoding({ document: { form } }: View): string[] {
  const extras = [form.bom && 'BOM', form.isBinaryPlist && 'binary plist', form.compression];
  return [[form.encoding.toUpperCase(), ...extras.filter(Boolean)].join(' ')];
}

function describeLineEnds(editor: Editor, { text, document }: View): string[] {
  const counts = countsForFrame(editor, text, 0, text.length);
  const name = document.lineEnding.toUpperCase();
  return counts && lineEndingsIn(counts).length > 1 ? [`Mixed (${name})`, 'Mixed'] : [name];
}

function describeCounts(editor: Editor, { text, selection }: View): string[] {
  const { ranges, isEmpty } = selection;
  const many = ranges.length > 1 ? counted(ranges.length, isEmpty ? 'cursor' : 'range') : '';
  if (many && (isEmpty || ranges.length > MOST_COUNTED_RANGES)) return [many];
  const spans = isEmpty ? [{ from: 0, to: text.length }] : ranges;
  const parts = spans.map(({ from, to }) => countsForFrame(editor, text, from, to));
  if (parts.includes(undefined))
    return [`${byteSize(text.length)}, counting…`, byteSize(text.length)];
  const sum = (measure: (counts: Counts) => number): number =>
    parts.reduce((total, counts) => total + measure(counts!), 0);
  const totals = [sum(charactersIn), sum(({ words }) => words), sum(filledLinesIn)];
  const spelt = totals
    .map((total, index) => counted(total, ['char', 'word', 'line'][index]!))
    .join('  ');
  const brief = totals.map(grouped).join(' / ');
  const label = isEmpty ? '' : `${many || 'Selected'}: `;
  return [label + spelt, label + brief, brief];
}

function standardItems(editor: Editor): BarItem[] {
  const items = {
    showCursorPosition: { text: (view) => describePosition(editor, view), command: 'go-to-line' },
    showLanguage: {
      text: ({ document }) => [document.language?.name ?? 'Plain Text'],
      command: 'set-language',
    },
    showEncoding: { text: describeEncoding, command: 'change-encoding' },
    showLineEnding: {
      text: (view) => describeLineEnds(editor, view),
      command: 'change-line-endings',
    },
  } satisfies Record<string, BarItem>;
  const names = Object.keys(items) as (keyof typeof items)[];
  return names.filter((name) => editor.document.option(name)).map((name) => items[name]);
}

export function drawStatusBar(shell: Shell, bar: Canvas): void {
  const { editor, commands } = shell;
  const { theme, width } = bar;
  const counts: BarItem = {
    text: (view) => (view.document.option('showStatistics') ? describeCounts(editor, view) : []),
  };
  const items = fitItems(
    [...standardItems(editor), ...shell.statusItems, counts],
    editor.view,
    width,
  );
  let x = 0;
  for (const [index, { text, width: own, command }] of items.entries()) {
    const isCounts = index > 0 && index === items.length - 1 && !command;
    const start = isCounts ? width - own : x;
    bar.span(x, 0, start - x, theme.bar);
    x = bar.write(start, 0, text, isCounts ? theme.barDim : theme.bar);
    if (command && commands.find(command))
      bar.region(start, 0, own).onClick(() => shell.choose(command));
  }
  bar.span(x, 0, width - x, theme.bar);
}
