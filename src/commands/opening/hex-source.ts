import type { Source } from '../../buffer/source.ts';
import type { Text } from '../../buffer/text.ts';

const ROWS_PER_BLOCK = 16;
const DIGITS = '0123456789ABCDEF';
const [LINE_FEED, SPACE, DOT, COLON, DELETE] = [0x0a, 0x20, 0x2e, 0x3a, 0x7f];

export interface HexLayout {
  readonly bytesPerRow: number;
  /** An empty line follows every sixteenth row. */
  readonly blankLines: boolean;
}

/**
 * A hex dump that is worked out as it is read. Every row but the last has one length, so any part
 * can be made without what comes before, and a dump of gigabytes takes neither time nor space.
 */
export class HexSource implements Source {
  readonly chunkSize = 128 * 1024;
  readonly length: number;
  private readonly offsetDigits: number;
  private readonly lettersColumn: number;
  private readonly rowLength: number;
  private readonly blockLength: number;
  private latest = { from: 0, bytes: Buffer.alloc(0) };

  constructor(
    private readonly data: Text,
    private readonly layout: HexLayout,
  ) {
    const { bytesPerRow, blankLines } = layout;
    this.offsetDigits = Math.max(4, Math.max(0, data.length - 1).toString(16).length);
    this.lettersColumn = this.offsetDigits + 3 + 3 * bytesPerRow;
    this.rowLength = this.lettersColumn + bytesPerRow + 1;
    this.blockLength = this.rowLength * ROWS_PER_BLOCK + Number(blankLines);
    const rows = Math.ceil(data.length / bytesPerRow);
    const missing = rows * bytesPerRow - data.length;
    this.length = rows === 0 ? 0 : this.startOfRow(rows - 1) + this.rowLength - missing;
  }

  read(from: number, to: number): Buffer {
    if (from < this.latest.from || to > this.latest.from + this.latest.bytes.length) {
      const first = Math.floor(from / this.blockLength);
      const bytes = this.blocks(first, Math.ceil(to / this.blockLength));
      this.latest = { from: first * this.blockLength, bytes };
    }
    return this.latest.bytes.subarray(from - this.latest.from, to - this.latest.from);
  }

  peek(from: number, to: number): Buffer {
    return this.read(from, to);
  }

  private startOfRow(row: number): number {
    const blocks = Math.floor(row / ROWS_PER_BLOCK);
    return blocks * this.blockLength + (row % ROWS_PER_BLOCK) * this.rowLength;
  }

  private blocks(first: number, end: number) {
    const { bytesPerRow } = this.layout;
    const start = first * ROWS_PER_BLOCK * bytesPerRow;
    const data = this.data.bytes(start, end * ROWS_PER_BLOCK * bytesPerRow);
    const dump = Buffer.alloc((end - first) * this.blockLength, LINE_FEED);
    for (let row = 0, at = 0; at < data.length; row++, at += bytesPerRow) {
      this.writeRow(dump, this.startOfRow(row), start + at, data.subarray(at, at + bytesPerRow));
    }
    return dump;
  }

  private writeRow(dump: Buffer, at: number, offset: number, bytes: Buffer): void {
    const { offsetDigits, lettersColumn } = this;
    for (let digit = offsetDigits, rest = offset; digit-- > 0; rest = Math.floor(rest / 16))
      dump[at + digit] = DIGITS.charCodeAt(rest % 16);
    dump[at + offsetDigits] = COLON;
    dump.fill(SPACE, at + offsetDigits + 1, at + lettersColumn);
    for (let index = 0, pair = at + offsetDigits + 2; index < bytes.length; index++, pair += 3) {
      const byte = bytes[index]!;
      dump[pair] = DIGITS.charCodeAt(byte >> 4);
      dump[pair + 1] = DIGITS.charCodeAt(byte & 15);
      dump[at + lettersColumn + index] = byte >= SPACE && byte < DELETE ? byte : DOT;
    }
  }
}
