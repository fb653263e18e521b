import type { Edit } from '../../buffer/edit.ts';
import { validOffset } from '../../buffer/lines.ts';
import type { Offset, Span } from '../../buffer/text.ts';
import { attached } from '../../runtime/attached.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import type { Document } from '../document.ts';
import type { Keepsake } from '../files/keepsakes.ts';

/** A selection with a name. */
export interface Marker extends Span {
  readonly name: string;
}

const LONGEST_NAME = 60;

/** One short line, whatever text it is made of. */
export function markerName(text: string): string {
  const words = text.slice(0, 8 * LONGEST_NAME).replace(/\s+/g, ' ');
  return [...words.trim()].slice(0, LONGEST_NAME).join('') || 'Marker';
}

/** A document's markers, in the order of their starts. They follow its edits. */
export class Markers {
  private list: readonly Marker[] = [];

  constructor(document: Document) {
    document.edited.on((edit) => this.follow(edit));
  }

  get all(): readonly Marker[] {
    return this.list;
  }

  /** One that is there already is not added again. */
  add(markers: readonly Marker[]): void {
    const named = markers.map(({ name, from, to }) => ({ name: markerName(name), from, to }));
    const byKey = new Map([...this.list, ...named].map((m) => [`${m.from} ${m.to} ${m.name}`, m]));
    this.list = [...byKey.values()].sort((a, b) => a.from - b.from);
  }

  /** Returns how many went. */
  remove(test: (marker: Marker) => boolean): number {
    const { length } = this.list;
    this.list = this.list.filter((marker) => !test(marker));
    return length - this.list.length;
  }

  startingIn({ from, to }: Span): readonly Marker[] {
    return this.list.slice(this.countBefore(from), this.countBefore(to + 1));
  }

  countBefore(offset: Offset): number {
    return partitionPoint(this.list, ({ from }) => from < offset);
  }

  private follow(edit: Edit): void {
    if (this.list.length === 0 || edit.size === 0) return;
    const firstChanged = edit.replacement(0).from;
    this.list = this.list.map((marker) => {
      if (marker.to < firstChanged) return marker;
      const from = edit.map(marker.from, 'after');
      return { name: marker.name, from, to: Math.max(from, edit.map(marker.to, 'before')) };
    });
  }
}

export const markersOf = attached((document: Document) => new Markers(document));

export const MARKERS_KEEPSAKE: Keepsake = {
  store(document) {
    const { all } = markersOf(document);
    return all.length > 0 ? all : undefined;
  },
  restore(document, stored) {
    const valid = (offset: Offset): Offset => validOffset(document.text, offset);
    const markers = (Array.isArray(stored) ? stored : []).filter(isMarker);
    markersOf(document).add(
      markers.map(({ name, from, to }) => ({ name, from: valid(from), to: valid(to) })),
    );
  },
};

function isMarker(stored: unknown): stored is Marker {
  const { name, from, to } = Object(stored) as Marker;
  return typeof name === 'string' && Number.isInteger(from) && Number.isInteger(to) && from <= to;
}
