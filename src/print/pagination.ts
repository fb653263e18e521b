/** Which rows go on which page. It needs neither the font nor a PDF, and keeps no page. */
import { lineNumberAt } from '../buffer/lines.ts';
import type { Span, Text } from '../buffer/text.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { type Geometry, type PageSetup, geometryOf } from './page.ts';
import { type PrintedRow, type RowOptions, rowsOf } from './rows.ts';

export interface Passages {
  /** Its lines are counted at once for line numbers or a later span: count a large one first. */
  readonly text: Text;
  /** The parts to print, in order. */
  readonly spans: readonly Span[];
  readonly tabWidth: number;
}

export class Pagination {
  readonly geometry: Geometry;
  /** With the two spaces that follow the number. */
  readonly numberColumns: number;
  readonly rowOptions: RowOptions;

  constructor(
    private readonly passages: Passages,
    setup: PageSetup,
  ) {
    const { text, spans, tabWidth } = passages;
    const { lineNumbers, wrap } = setup;
    const lastLine = lineNumbers && lineNumberAt(text, spans.at(-1)!.to);
    this.geometry = geometryOf(setup);
    this.numberColumns = lastLine ? String(lastLine).length + 2 : 0;
    // The mark of a line that is cut needs a column too.
    const columns = this.geometry.columns - this.numberColumns - (wrap ? 0 : 1);
    this.rowOptions = { columns, tabWidth, wrap };
  }

  /** `place` counts from the top of the page, so 0 starts a new one. */
  async visitRows(
    visit: (row: PrintedRow, place: number) => void | Promise<void>,
    job: Job,
  ): Promise<void> {
    const { text, spans } = this.passages;
    const [start, end] = [spans[0]!.from, spans.at(-1)!.to];
    let place = 0;
    for (const span of spans) {
      for (const row of rowsOf(text, span, this.rowOptions)) {
        if (row === 'page-break') place = 0;
        else {
          await visit(row, place);
          place = (place + 1) % this.geometry.rows;
          job.progress(row.to - start, end - start);
        }
        await breathe(job);
      }
    }
  }

  /** An empty text has one page. */
  async countPages(job: Job): Promise<number> {
    let pages = 0;
    await this.visitRows((_, place) => void (place === 0 && pages++), job);
    return Math.max(1, pages);
  }
}
