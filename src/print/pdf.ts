import { once } from 'node:events';
import type PdfDocument from 'pdfkit';
import { lineNumberAt } from '../buffer/lines.ts';
import type { Span, Text } from '../buffer/text.ts';
import { Highlighter } from '../languages/highlighter.ts';
import type { Language } from '../languages/language.ts';
import type { TokenKind } from '../languages/token.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { requireLibrary } from '../runtime/loading.ts';
import { displayWidth, graphemesOf } from '../text/width.ts';
import { PrintFont } from './font.ts';
import {
  type Geometry,
  HEADER_FONT_SIZE,
  HEADER_HEIGHT,
  type PageSetup,
  geometryOf,
} from './page.ts';
import { type PrintedRow, rowsOf } from './rows.ts';

export interface Printable {
  /** For the header. */
  readonly title: string;
  readonly time: Date;
  readonly text: Text;
  /** The parts to print, in order. */
  readonly spans: readonly Span[];
  readonly tabWidth: number;
  readonly language: Language;
}

export interface Printed {
  readonly pages: number;
  readonly warning: string | undefined;
}

const BLACK = '#000000';
const GREY = '#6a6a6a';
const [BLUE, TEAL, RED, GREEN, PURPLE, BROWN] = [
  '#0b3fb5',
  '#00697a',
  '#b3261e',
  '#2a7030',
  '#7426a8',
  '#8a4b00',
];

/** Dark enough for white paper, whatever the screen's theme. */
const INKS: Readonly<Record<TokenKind, string>> = {
  keyword: BLUE,
  type: TEAL,
  string: RED,
  comment: GREEN,
  number: PURPLE,
  constant: PURPLE,
  definition: BROWN,
  predefined: TEAL,
  variable: TEAL,
  preprocessor: BROWN,
  tag: BLUE,
  attribute: PURPLE,
  heading: BLUE,
  emphasis: PURPLE,
  strong: BROWN,
  link: TEAL,
  inserted: GREEN,
  deleted: RED,
  warning: BROWN,
  error: RED,
};

/** pdfkit keeps the shape of every word that it has set, which a larger text would make too many. */
const LARGEST_CACHED_TEXT = 4 * 1024 * 1024;
const LARGEST_STAMP_SIZE = 110;

/** Hands the PDF to `write` as it is made, so that memory does not grow with the text. */
export async function writePdf(
  printable: Printable,
  setup: PageSetup,
  write: (bytes: Buffer) => void,
  job: Job,
): Promise<Printed> {
  const { text, spans, tabWidth, language } = printable;
  const pages = new Pages(printable, setup);
  const highlighter = setup.colour ? new Highlighter(language, text).load() : undefined;
  const tokens = (from: number, to: number) => highlighter?.tokens(from, to) ?? [];
  const options = { columns: pages.textColumns, tabWidth, wrap: setup.wrap, tokens };
  for (const span of spans) {
    // A selection may begin inside a comment that opened long before it.
    tokens(span.from, span.from + 1);
    await highlighter?.catchUp(job);
    for (const row of rowsOf(text, span, options)) {
      if (row === 'page-break') pages.endPage();
      else {
        pages.add(row);
        job.progress(row.reached - spans[0]!.from, spans.at(-1)!.to - spans[0]!.from);
      }
      await breathe(job);
      pages.drainTo(write);
    }
  }
  return pages.finish(write);
}

class Pages {
  private readonly font = new PrintFont();
  private readonly geometry: Geometry;
  private readonly pdf: PDFKit.PDFDocument;
  /** With the space that follows the number. */
  private readonly numberColumns: number;
  private count = 0;
  private rowsLeft = 0;

  constructor(
    private readonly printable: Printable,
    private readonly setup: PageSetup,
  ) {
    const { text, spans, title } = printable;
    const lastLine = setup.lineNumbers && lineNumberAt(text, spans.at(-1)!.to);
    this.numberColumns = lastLine ? String(lastLine).length + 2 : 0;
    this.geometry = geometryOf(setup, this.font.advance);
    this.pdf = new (requireLibrary<typeof PdfDocument>('pdfkit'))({
      autoFirstPage: false,
      font: this.font.path,
      fontLayoutCache: text.length <= LARGEST_CACHED_TEXT,
      info: { Title: title, Creator: 'tw' },
    });
  }

  get textColumns(): number {
    return this.geometry.columns - this.numberColumns;
  }

  add({ number, runs }: PrintedRow): void {
    if (this.rowsLeft === 0) this.startPage();
    const { textLeft, textTop, cellWidth, rowHeight, rows } = this.geometry;
    const { numberColumns, font, setup } = this;
    const y = textTop + (rows - this.rowsLeft--) * rowHeight;
    if (number && setup.lineNumbers) {
      this.draw(String(number).padStart(numberColumns - 2), textLeft, y, GREY);
    }
    for (const { column, kind, text } of runs) {
      const x = textLeft + (numberColumns + column) * cellWidth;
      this.draw(font.spell(text), x, y, kind && setup.colour ? INKS[kind] : BLACK);
    }
  }

  endPage(): void {
    this.rowsLeft = 0;
  }

  drainTo(write: (bytes: Buffer) => void): void {
    if (this.pdf.readableLength > 0) write(this.pdf.read() as Buffer);
  }

  async finish(write: (bytes: Buffer) => void): Promise<Printed> {
    if (this.count === 0) this.startPage();
    const chunks: Buffer[] = [];
    const ended = once(
      this.pdf.on('data', (chunk: Buffer) => chunks.push(chunk)),
      'end',
    );
    this.pdf.end();
    await ended;
    chunks.forEach((chunk) => write(chunk));
    return { pages: this.count, warning: this.font.warning };
  }

  private draw(text: string, x: number, y: number, ink: string): void {
    if (text.trim()) this.pdf.fillColor(ink).text(text, x, y, { lineBreak: false });
  }

  private startPage(): void {
    const { pdf, setup } = this;
    const { size, body, rows } = this.geometry;
    pdf.addPage({ size, margin: 0 }).lineWidth(0.5);
    this.count++;
    this.rowsLeft = rows;
    if (setup.rubberStamp.trim()) this.drawStamp();
    if (setup.headers) this.drawHeader();
    if (setup.frame) pdf.rect(body.left, body.top, body.width, body.height).stroke(GREY);
    pdf.fontSize(setup.fontSize);
  }

  private drawHeader(): void {
    const { pdf, font, printable } = this;
    const { left, top, width } = this.geometry.body;
    const cellWidth = font.advance * HEADER_FONT_SIZE;
    const right = `${timeStamp(printable.time)}   Page ${this.count}`;
    const room = Math.floor(width / cellWidth) - right.length - 2;
    // The end of a path says the most.
    const letters = [...graphemesOf(font.spell(printable.title))];
    const title = letters.length > room ? ['…', ...letters.slice(1 - room)] : letters;
    const y = top - HEADER_HEIGHT;
    pdf.fontSize(HEADER_FONT_SIZE);
    this.draw(title.join(''), left, y, BLACK);
    this.draw(right, left + width - right.length * cellWidth, y, BLACK);
    if (!this.setup.frame)
      pdf
        .moveTo(left, top - 4)
        .lineTo(left + width, top - 4)
        .stroke(GREY);
  }

  /** In outline, corner to corner, under the text. */
  private drawStamp(): void {
    const { left, top, width, height } = this.geometry.body;
    const stamp = this.font.spell(this.setup.rubberStamp.trim());
    const length = displayWidth(stamp) * this.font.advance;
    const size = Math.min(LARGEST_STAMP_SIZE, (0.75 * Math.hypot(width, height)) / length);
    this.pdf
      .save()
      .translate(left + width / 2, top + height / 2)
      .rotate((-Math.atan2(height, width) * 180) / Math.PI)
      .fontSize(size)
      .lineWidth(1)
      .strokeColor('#b8b8b8')
      .text(stamp, (-length * size) / 2, 0, { lineBreak: false, baseline: 'middle', stroke: true })
      .restore();
  }
}

/** "2031-04-09 17:05", in local time. */
function timeStamp(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}
