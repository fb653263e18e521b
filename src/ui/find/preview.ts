/** The row above the Find field, which says what the search will do, or what is wrong with it. */
import type { Hit } from '../../editor/find/stepping.ts';
import type { Replacement } from '../../grep/replacement.ts';
import { clamp } from '../../runtime/numbers.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import type { Style } from '../terminal/style.ts';
import { themed } from '../theme.ts';
import { shortened } from '../widgets/text-fitting.ts';

const LONGEST_SAMPLE = 200;
const NARROWEST_SAMPLE = 7;
const MOST_GROUPS = 20;

const styles = themed({
  before: ['223/58', '16/229', '0/3', 'underline'],
  after: ['194/22', '16/157', '0/2', 'bold'],
});

interface Sample {
  readonly label: string;
  readonly text: string;
  readonly style: Style;
  /** Its claim on the room, if there is not enough for all. */
  readonly weight: number;
}

function visible(text: string): string {
  return (
    text
      .slice(0, LONGEST_SAMPLE)
      .replace(/\r\n?|\n/g, '¬')
      .replaceAll('\t', '⇥') || '∅'
  );
}

/** The match, what it would become, and its groups. */
export function drawPreview(row: Canvas, hit: Hit, replacement: Replacement | undefined): void {
  const { theme } = row;
  const { before, after } = styles(theme);
  // A match can be megabytes long, and this runs for every frame.
  const groups = hit.groups.map((group) => group?.slice(0, LONGEST_SAMPLE));
  const samples = groups.slice(0, MOST_GROUPS + 1).map((group, number): Sample => ({
    label: number === 0 ? ' ' : `  \\${number} `,
    text: group === undefined ? '–' : visible(group),
    style: number === 0 ? before : theme.popup,
    weight: 1,
  }));
  if (replacement) {
    const text = visible(replacement({ groups }));
    samples.splice(1, 0, { label: ' → ', text, style: after, weight: 3 });
  }
  const share = fairShare(samples, row.width - 1);
  let x = 0;
  for (const { label, text, style, weight } of samples) {
    const room = Math.min(share * weight, row.width - 1 - x - label.length);
    if (room < Math.min(widthOf(text), NARROWEST_SAMPLE)) break;
    x = row.write(row.write(x, 0, label, theme.popupDim), 0, shortened(text, room), style);
  }
  row.write(x, 0, ' ', theme.popup);
}

/** The most cells for each unit of weight that lets all the samples fit. */
function fairShare(samples: readonly Sample[], room: number): number {
  const widths = samples.map(({ text }) => widthOf(text));
  const needed = (share: number): number =>
    samples.reduce(
      (sum, { label, weight }, at) => sum + label.length + Math.min(widths[at]!, share * weight),
      0,
    );
  let share = room;
  while (share > NARROWEST_SAMPLE && needed(share) > room) share--;
  return share;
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
