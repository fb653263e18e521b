/** Scripts see a document as one string with line feeds. This relates that to the buffer's bytes. */
import { validOffset, withLineEnding } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import type { Document } from '../../editor/document.ts';
import { attached } from '../../runtime/attached.ts';
import { partitionPoint } from '../../runtime/numbers.ts';

const STRIDE = 256;
/** An edit can join what it inserts to a character that starts this far before it. */
const LONGEST_CHARACTER = 4;

interface Milestone {
  readonly offset: Offset;
  readonly index: number;
}

export function scriptString(text: Text, from: Offset = 0, to: Offset = text.length): string {
  return withLineEnding(text.string(from, to), 'lf');
}

/** Milestones are laid as far as anybody asks, and an edit removes only those after it. */
class StringIndex {
  /** Differs whenever the text does. */
  version = 0;
  private readonly milestones: Milestone[] = [{ offset: 0, index: 0 }];

  constructor(private readonly document: Document) {
    document.edited.on((edit) => {
      if (edit.size === 0) return;
      const intact = edit.replacement(0).from - LONGEST_CHARACTER;
      const kept = partitionPoint(this.milestones, ({ offset }) => offset < intact);
      this.milestones.length = Math.max(1, kept);
      this.version++;
    });
  }

  indexOf(offset: Offset): number {
    const start = this.lastMilestone((milestone) => milestone.offset <= offset);
    return start.index + scriptString(this.document.text, start.offset, offset).length;
  }

  /** `undefined` past the end. An index inside a surrogate pair gives the character's start. */
  offsetOf(index: number): Offset | undefined {
    const { text } = this.document;
    const start = this.lastMilestone((milestone) => milestone.index <= index);
    const stored = text.string(start.offset, validOffset(text, start.offset + STRIDE));
    let length = index - start.index;
    for (let at = -1; (at = stored.indexOf('\r\n', at + 1)) >= 0 && at < length;) length++;
    if (length > stored.length) return undefined;
    const splitsPair = (stored.codePointAt(length - 1) ?? 0) > 0xffff;
    return start.offset + byteLength(stored.slice(0, splitsPair ? length - 1 : length));
  }

  private lastMilestone(isBefore: (milestone: Milestone) => boolean): Milestone {
    const { milestones } = this;
    const { text } = this.document;
    for (let last = milestones.at(-1)!; isBefore(last) && last.offset + STRIDE < text.length;) {
      const offset = validOffset(text, last.offset + STRIDE);
      last = { offset, index: last.index + scriptString(text, last.offset, offset).length };
      milestones.push(last);
    }
    return milestones[partitionPoint(milestones, isBefore) - 1]!;
  }
}

export const stringIndexOf = attached((document: Document) => new StringIndex(document));
