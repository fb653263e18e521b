import { Text } from '../buffer/text.ts';
import { wrapAround } from '../runtime/numbers.ts';

/** What was cut or copied: one part for each range of the selection. */
export interface Clip {
  readonly parts: readonly Text[];
  /** It came from a rectangle, and is pasted as one. */
  readonly isColumn: boolean;
}

export const CLIPBOARD_COUNT = 6;

export function clipOf(content: string | Uint8Array | Text): Clip {
  return { parts: [Text.of(content)], isColumn: false };
}

/** A clip as one text, with a line break between its parts. */
export function joinedClip({ parts }: Clip): Text {
  const separator = Text.of('\n');
  return parts.reduce((whole, part) => whole.concat(separator).concat(part));
}

/** TextWrangler's six clipboards. Each cut or copy goes to the next, so they make a history. */
export class Clipboards {
  readonly clips: (Clip | undefined)[] = Array.from({ length: CLIPBOARD_COUNT });
  index = 0;
  /** The user chose this clipboard, so the next copy goes to it rather than past it. */
  private isChosen = true;

  get current(): Clip | undefined {
    return this.clips[this.index];
  }

  choose(index: number): void {
    this.index = wrapAround(index, CLIPBOARD_COUNT);
    this.isChosen = true;
  }

  /** Goes back to the nearest earlier clipboard that holds something. */
  stepBack(): void {
    for (let step = 0; step < CLIPBOARD_COUNT; step++) {
      this.index = wrapAround(this.index - 1, CLIPBOARD_COUNT);
      if (this.current) return;
    }
  }

  add(clip: Clip): void {
    if (!this.isChosen) this.index = wrapAround(this.index + 1, CLIPBOARD_COUNT);
    this.replace(clip);
  }

  replace(clip: Clip): void {
    this.clips[this.index] = clip;
    this.isChosen = false;
  }
}
