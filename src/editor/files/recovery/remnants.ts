/** What can be saved of edits to a large file that has since been replaced. */
import type { Source } from '../../../buffer/source.ts';
import { TextBuilder } from '../../../buffer/text-builder.ts';
import { Text } from '../../../buffer/text.ts';
import { piecesOf } from '../../../buffer/tree.ts';
import { counted } from '../../../runtime/wording.ts';

const CHUNK_SIZE = 64 * 1024;
/** No UTF-8 has this byte. Edits copy short stretches, so a piece's source alone would not tell. */
const LOST_BYTE = 0xfe;

class LostSource implements Source {
  readonly chunkSize = CHUNK_SIZE;
  private readonly filler = Buffer.alloc(CHUNK_SIZE, LOST_BYTE);

  constructor(readonly length: number) {}

  read(from: number, to: number): Buffer {
    return this.filler.subarray(0, to - from);
  }

  peek(from: number, to: number): Buffer {
    return this.read(from, to);
  }
}

/** Stands in for text of which only the length is known. */
export function lostText(length: number): Text {
  return Text.over(new LostSource(length));
}

/** The text with a line in place of each stretch that came from `lostText`. */
export function remnantsOf(text: Text): Text {
  const builder = new TextBuilder();
  let lost = 0;
  const endGap = (): void => {
    if (lost > 0) builder.append(`\n[${counted(lost, 'byte')} of the old file]\n`);
    lost = 0;
  };
  for (const piece of piecesOf(text.tree)) {
    if (piece.source instanceof LostSource) {
      lost += piece.length;
      continue;
    }
    const bytes = piece.read();
    for (const { 0: run, index } of bytes.toString('latin1').matchAll(/\xfe+|[^\xfe]+/g)) {
      if (bytes[index] === LOST_BYTE) lost += run.length;
      else {
        endGap();
        builder.append(bytes.subarray(index, index + run.length));
      }
    }
  }
  endGap();
  return builder.finish();
}
