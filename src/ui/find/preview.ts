/** The row above the Find field, which says what the search will do, or what is wrong with it. */
import type { Hit } from '../../editor/find/stepping.ts';
import type { Replacement } from '../../grep/replacement.ts';
import { clamp } from '../../runtime/numbers.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { themed } from '../theme.ts';
import { shortened } from '../widgets/text-fitting.ts';

const LONGEST_SAMPLE = 200;
const NARROWEST_SAMPLE = 8;

const styles = themed({
  before: ['223/58', '16/229', '0/3', 'underline'],
  after: ['194/22', '16/157', '0/2', 'bold'],
});

function sample(text: string, width: number): string {
  const visible = text
    .slice(0, LONGEST_SAMPLE)
    .replace(/\r\n?|\n/g, '¬')
    .replaceAll('\t', '⇥');
  return shortened(visible || '∅', width);
}

/** The match, what it would become, and its groups. */
export function drawPreview(row: Canvas, hit: Hit, replacement: Replacement | undefined): void {
  const { theme } = row;
  const { before, after } = styles(theme);
  // A match can be megabytes long, and this runs for every frame.
  const groups = hit.groups.map((group) => group?.slice(0, LONGEST_SAMPLE));
  const [whole = '', ...captured] = groups;
  const shares = (replacement ? 2 : 1) + Number(captured.length > 0);
  const width = Math.max(NARROWEST_SAMPLE, Math.floor(row.width / shares) - 2);
  let x = row.write(row.write(0, 0, ' ', theme.popup), 0, sample(whole, width), before);
  if (replacement) {
    x = row.write(x, 0, ' → ', theme.popup);
    x = row.write(x, 0, sample(replacement({ groups }), width), after);
  }
  const each = Math.max(NARROWEST_SAMPLE, Math.floor((row.width - x) / captured.length) - 5);
  for (const [index, group] of captured.entries()) {
    const [label, shown] = [`  \\${index + 1} `, group === undefined ? '–' : sample(group, each)];
    if (x + label.length + widthOf(shown) >= row.width) {
      x = row.write(x, 0, ' …', theme.popupDim);
      break;
    }
    x = row.write(row.write(x, 0, label, theme.popupDim), 0, shown, theme.popup);
  }
  row.write(x, 0, ' ', theme.popup);
}

/** With a column, an arrow there points down at the trouble. */
export function drawProblem(row: Canvas, reason: string, column?: number): void {
  const { popupError } = row.theme;
  if (column === undefined) {
    return void row.write(2, 0, ` ${shortened(reason, row.width - 5)} `, popupError);
  }
  const x = clamp(column, 1, row.width - 2);
  const [left, right] = [x - 2, row.width - x - 3];
  if (widthOf(reason) <= right || right >= left) {
    row.write(x - 1, 0, ` ▼ ${shortened(reason, right)} `, popupError);
  } else row.writeEndingAt(x + 2, 0, ` ${shortened(reason, left)} ▼ `, popupError);
}
