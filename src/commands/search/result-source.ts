import { lineBreaksIn } from '../../buffer/counts.ts';
import type { Edit } from '../../buffer/edit.ts';
import { type LineNumber, lineAt, validOffset } from '../../buffer/lines.ts';
import type { Span, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { offsetOf } from '../../editor/go-to.ts';
import type { Location } from '../../io/location.ts';

/** Where a result is. With neither a span nor a line, it is about its file as a whole. */
export interface Place {
  readonly span?: Span | undefined;
  readonly line?: LineNumber | undefined;
  /** From 1. With none, the whole line is selected. */
  readonly column?: number | undefined;
}

const COUNTED_FOR_A_ROW = 4 * 1024 * 1024;

function lineOf(text: Text, { from }: Span): LineNumber | undefined {
  const counts = text.countsWithin(COUNTED_FOR_A_ROW, 0, Math.min(from, text.length));
  return counts && lineBreaksIn(counts) + 1;
}

/** A span that is no longer on its line belongs to a file that has changed: the line is safer. */
function resolve(text: Text, { span, line, column }: Place): Span | undefined {
  if (span && (line === undefined || (lineOf(text, span) ?? line) === line)) return span;
  if (line === undefined) return undefined;
  const from = offsetOf(text, { line, character: column });
  return { from, to: column === undefined ? lineAt(text, from).to : from };
}

/**
 * A file or a document that results point into, and the edits made to it since. A place is mapped
 * through them only when it is looked at, so typing costs the same with a million results.
 */
export class ResultSource {
  document: Document | undefined;
  private readonly edits: Edit[] = [];
  private savedEdits = 0;
  private mapped = new WeakMap<Place, { span: Span; edits: number }>();

  constructor(
    public location: Location | undefined,
    public name: string,
  ) {}

  /** The text that places now refer to, if it is at hand. */
  get text(): Text | undefined {
    return this.document?.text ?? this.edits.at(-1)?.after;
  }

  edited(edit: Edit): void {
    this.edits.push(edit);
  }

  saved({ location, name }: Document): void {
    [this.location, this.name, this.savedEdits] = [location, name, this.edits.length];
  }

  /** Edits that were not saved go with their document. */
  closed(): void {
    if (this.document?.isModified) this.edits.length = this.savedEdits;
    this.savedEdits = this.edits.length;
    this.mapped = new WeakMap();
    this.document = undefined;
  }

  spanOf(place: Place): Span | undefined {
    const { text, edits } = this;
    if (!text) return place.span;
    const known = this.mapped.get(place);
    let span = known?.span ?? resolve(edits[0]?.before ?? text, place);
    if (!span) return undefined;
    for (const edit of edits.slice(known?.edits ?? 0)) {
      const from = edit.map(span.from, 'after');
      const to = edit.map(span.to, 'before');
      span = { from: Math.min(from, to), to: Math.max(from, to) };
    }
    this.mapped.set(place, { span, edits: edits.length });
    return { from: validOffset(text, span.from), to: validOffset(text, span.to) };
  }

  lineOf(place: Place): LineNumber | undefined {
    const { text } = this;
    if (!text || (place.line !== undefined && this.edits.length === 0)) return place.line;
    const span = this.spanOf(place);
    return (span && lineOf(text, span)) ?? place.line;
  }
}
