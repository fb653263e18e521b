import type { Offset, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { FunctionEntry, Language } from '../../languages/language.ts';
import { attached } from '../../runtime/attached.ts';
import type { Job } from '../../runtime/job.ts';
import { languageOf } from './detection.ts';

/** The innermost entry that holds `offset`. Entries are in order of position. */
export function entryAround(
  entries: readonly FunctionEntry[],
  offset: Offset,
): FunctionEntry | undefined {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle]!.from <= offset) low = middle + 1;
    else high = middle;
  }
  for (let index = low - 1; index >= 0; index--) {
    const entry = entries[index]!;
    if (offset <= entry.to) return entry;
    if (entry.depth === 0) break;
  }
  return undefined;
}

interface Scan {
  readonly text: Text;
  readonly language: Language;
  readonly entries: readonly FunctionEntry[];
  /** How many bytes at the start and at the end no edit has touched since. */
  head: number;
  tail: number;
}

/** A document's functions as last scanned. Following an edit costs the same however many they are. */
export class Outline {
  private scan: Scan | undefined;

  constructor(private readonly document: Document) {
    document.edited.on((edit) => {
      const { scan } = this;
      if (!scan || edit.size === 0) return;
      scan.head = Math.min(scan.head, edit.replacement(0).from);
      scan.tail = Math.min(scan.tail, edit.before.length - edit.replacement(edit.size - 1).to);
    });
  }

  get isCurrent(): boolean {
    const { scan, document } = this;
    return scan?.text === document.text && scan.language === document.language;
  }

  /** The entries of the text as it is at the call. */
  async entries(job: Job): Promise<readonly FunctionEntry[]> {
    if (this.isCurrent) return this.scan!.entries;
    const { text } = this.document;
    const language = languageOf(this.document);
    const entries = (await language.scanFunctions?.(text, job)) ?? [];
    if (text === this.document.text) {
      this.scan = { text, language, entries, head: text.length, tail: text.length };
    }
    return entries;
  }

  /** The name of the function around an offset, as far as the last scan tells. */
  nameAt(offset: Offset): string | undefined {
    const { scan, document } = this;
    if (!scan || scan.language !== document.language) return undefined;
    const fromEnd = document.text.length - offset;
    const isInTail = offset > scan.head && fromEnd < scan.tail;
    const then = isInTail ? scan.text.length - fromEnd : Math.min(offset, scan.head);
    return entryAround(scan.entries, then)?.name;
  }
}

export const outlineOf = attached((document: Document) => new Outline(document));
