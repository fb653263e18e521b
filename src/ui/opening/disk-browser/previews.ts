import { Text } from '../../../buffer/text.ts';
import { fileFacts, tabulate } from '../../../commands/opening/facts.ts';
import { HexSource } from '../../../commands/opening/hex-source.ts';
import { borrowDocument, preview } from '../../../commands/search/preview.ts';
import { Document } from '../../../editor/document.ts';
import type { Editor } from '../../../editor/editor.ts';
import { documentAt } from '../../../editor/files/open.ts';
import { isText } from '../../../io/decode-bytes.ts';
import { hasNul, isMostlyUtf8 } from '../../../io/encodings/sniff.ts';
import { isPacked } from '../../../io/interpret.ts';
import { isMisnamed } from '../../../io/local/entries.ts';
import type { Entry, Location } from '../../../io/location.ts';
import { causeOf, isCancellation } from '../../../runtime/errors.ts';
import { headOf } from './listing.ts';

/** Larger files than these would keep the user waiting. Large UTF-8 is paged, and has no limit. */
const LARGEST = { remote: 1_000_000, packed: 256_000, decoded: 8_000_000 };
const DUMPED_BYTES = 256;

/** Why an item's text is not shown just for being selected, if it is not. */
function obstacleTo({ localPath }: Location, { kind, size, isLink }: Entry): string | undefined {
  if (kind === 'folder') return 'Return goes into this folder.';
  if (localPath !== undefined && isMisnamed(localPath))
    return 'This name is not UTF-8. Rename it with another program.';
  if (kind === 'other') return isLink ? 'This link leads to no file.' : 'This is no plain file.';
  const large = 'This file takes a while to read. Return opens it.';
  if (localPath === undefined) return size > LARGEST.remote ? large : undefined;
  const head = headOf(localPath);
  if (isPacked(head)) return size > LARGEST.packed ? large : undefined;
  if (!isText(head)) {
    const layout = { bytesPerRow: 16, blankLines: false };
    const dump = Text.over(new HexSource(Text.of(head.subarray(0, DUMPED_BYTES)), layout));
    return `This is not text. Return opens it all the same.\n\n${dump.string()}`;
  }
  return size > LARGEST.decoded && (hasNul(head) || !isMostlyUtf8(head)) ? large : undefined;
}

/** What the pane under a disk browser shows: a file's text, or else a card that describes the item. */
export class Previews {
  private card: Document | undefined;

  /** `isWanted` is asked again after reading, when the user may be typing in the pane. */
  constructor(
    private readonly editor: Editor,
    private readonly isWanted: () => boolean,
  ) {}

  async show(location: Location, entry: Entry): Promise<void> {
    const { editor } = this;
    const found = documentAt(editor, location) ?? (await this.read(location, entry));
    if (!this.isWanted()) return;
    const card = found instanceof Document ? undefined : this.cardFor(location, entry, found);
    await preview(editor, card ?? (found as Document));
    this.clear();
    this.card = card;
  }

  /** Takes away the card, if one is shown. */
  clear(): void {
    if (this.card) this.editor.close(this.card);
    this.card = undefined;
  }

  /** The document, or why there is none. */
  private async read(location: Location, entry: Entry): Promise<Document | string> {
    try {
      return obstacleTo(location, entry) ?? (await borrowDocument(this.editor, location));
    } catch (error) {
      if (isCancellation(error)) throw error;
      return `This cannot be read: ${causeOf(error)}`;
    }
  }

  private cardFor(location: Location, entry: Entry, note: string): Document {
    const text = Text.of(`${tabulate(fileFacts(location, entry))}\n\n${note}`);
    const card = new Document(this.editor.settings, `About ${entry.name}`, text);
    card.isReadOnly = true;
    return this.editor.add(card);
  }
}
