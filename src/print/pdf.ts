import { once } from 'node:events';
import type PdfDocument from 'pdfkit';
import { Highlighter } from '../languages/highlighter.ts';
import type { Language } from '../languages/language.ts';
import type { TokenKind } from '../languages/token.ts';
import type { Job } from '../runtime/job.ts';
import { requireLibrary } from '../runtime/loading.ts';
import { displayWidth, graphemesOf } from '../text/width.ts';
import { PrintFont } from './font.ts';
import { HEADER_FONT_SIZE, HEADER_HEIGHT, LETTER_WIDTH, type PageSetup } from './page.ts';
import { Pagination, type Passages } from './pagination.ts';
import { type PrintedRow, type Run, runsOf } from './rows.ts';

export interface Printable extends Passages {
  /** For the header. */
  readonly title: string;
  readonly timeStamp: string;
  readonly language: Language;
}

export interface Printed {
  readonly pages: number;
  /** The letters that the font does not have, if there were any. */
  readonly lacking: string | undefined;
}

type TextStyle = Pick<PDFKit.Mixins.TextOptions, 'baseline' | 'stroke'>;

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
  const { text, language } = printable;
  const pagination = new Pagination(printable, setup);
  const total = await pagination.countPages(job);
  const pages = new Pages(printable, setup, pagination, total);
  const highlighter = setup.colour ? new Highlighter(language, text).load() : undefined;
  const tokensOf = ({ from, to }: PrintedRow) => highlighter?.tokens(from, to) ?? [];
  await pagination.visitRows(async (row, place) => {
    let tokens = tokensOf(row);
    // A selection may begin inside a comment that opened long before it.
    if (highlighter?.isBehind) tokens = await highlighter.catchUp(job).then(() => tokensOf(row));
    pages.add(place, row.number, runsOf(text, row, tokens, pagination.rowOptions));
    pages.drainTo(write);
  }, job);
  return pages.finish(write);
}

class Pages {
  private readonly font = new PrintFont();
  private readonly pdf: PDFKit.PDFDocument;
  private count = 0;

  constructor(
    private readonly printable: Printable,
    private readonly setup: PageSetup,
    private readonly pagination: Pagination,
    private readonly total: number,
  ) {
    this.pdf = new (requireLibrary<typeof PdfDocument>('pdfkit'))({
      autoFirstPage: false,
      font: this.font.path,
      fontLayoutCache: printable.text.length <= LARGEST_CACHED_TEXT,
      info: { Title: printable.title, Creator: 'tw' },
    });
  }

  add(place: number, number: number | undefined, runs: readonly Run[]): void {
    if (place === 0) this.startPage();
    const { numberColumns, geometry } = this.pagination;
    const { textLeft, textTop, cellWidth, rowHeight } = geometry;
    const { pdf, font, setup } = this;
    const y = textTop + place * rowHeight;
    if (number && setup.lineNumbers) {
      pdf.fillColor(GREY);
      this.draw(String(number).padStart(numberColumns - 2), textLeft, y, setup.fontSize);
    }
    for (const { column, kind, text } of runs) {
      const x = textLeft + (numberColumns + column) * cellWidth;
      pdf.fillColor(kind && setup.colour ? INKS[kind] : BLACK);
      this.draw(font.spell(text), x, y, setup.fontSize);
    }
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
    return { pages: this.count, lacking: this.font.lacking };
  }

  private draw(spelt: string, x: number, y: number, size: number, style: TextStyle = {}): void {
    const pieces = [...this.font.piecesOf(spelt)];
    // So that searching and copying see whole letters.
    if (pieces.length > 1) this.pdf.markContent('Span', { actual: spelt.normalize() });
    for (const { text, column, rise } of pieces) {
      if (!text.trim()) continue;
      const left = x + column * LETTER_WIDTH * size;
      this.pdf.fontSize(size).text(text, left, y - rise * size, { ...style, lineBreak: false });
    }
    if (pieces.length > 1) this.pdf.endMarkedContent();
  }

  private startPage(): void {
    const { pdf, setup } = this;
    const { size, body } = this.pagination.geometry;
    pdf.addPage({ size, margin: 0 }).lineWidth(0.5);
    this.count++;
    if (setup.rubberStamp.trim()) this.drawStamp();
    if (setup.headers) this.drawHeader();
    if (setup.frame) pdf.rect(body.left, body.top, body.width, body.height).stroke(GREY);
  }

  private drawHeader(): void {
    const { pdf, font, printable } = this;
    const { left, top, width } = this.pagination.geometry.body;
    const cellWidth = LETTER_WIDTH * HEADER_FONT_SIZE;
    const right = `${printable.timeStamp}   Page ${this.count} of ${this.total}`;
    const room = Math.floor(width / cellWidth) - right.length - 2;
    // The end of a path says the most.
    const letters = [...graphemesOf(font.spell(printable.title))];
    const title = letters.length > room ? ['…', ...letters.slice(1 - room)] : letters;
    const y = top - HEADER_HEIGHT;
    this.draw(title.join(''), left, y, HEADER_FONT_SIZE);
    this.draw(right, left + width - right.length * cellWidth, y, HEADER_FONT_SIZE);
    if (!this.setup.frame)
      pdf
        .moveTo(left, top - 4)
        .lineTo(left + width, top - 4)
        .stroke(GREY);
  }

  /** In outline, corner to corner, under the text. */
  private drawStamp(): void {
    const { left, top, width, height } = this.pagination.geometry.body;
    const stamp = this.font.spell(this.setup.rubberStamp.trim());
    const length = displayWidth(stamp) * LETTER_WIDTH;
    const size = Math.min(LARGEST_STAMP_SIZE, (0.75 * Math.hypot(width, height)) / length);
    this.pdf
      .save()
      .translate(left + width / 2, top + height / 2)
      .rotate((-Math.atan2(height, width) * 180) / Math.PI)
      .lineWidth(1)
      .strokeColor('#b8b8b8');
    this.draw(stamp, (-length * size) / 2, 0, size, { baseline: 'middle', stroke: true });
    this.pdf.restore();
  }
}
