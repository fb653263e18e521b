/** What is remembered of each file from one opening to the next. */
import { readdirSync } from 'node:fs';
import { validOffset } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import { attempt } from '../../io/attempt.ts';
import { digest, fingerprint } from '../../io/digest.ts';
import { findEncoding } from '../../io/encodings/names.ts';
import { realName } from '../../io/file-key.ts';
import type { Location } from '../../io/location.ts';
import type { LoadedText } from '../../io/read-text.ts';
import { StateFile } from '../../io/state-file.ts';
import { statePath } from '../../runtime/folders.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { Range, Selection } from '../selection.ts';
import { diskState } from './disk-state.ts';
import { validOptions } from './file-options.ts';
import { keepsakes } from './keepsakes.ts';
import { viewsOf } from './reading.ts';

const SHELVES = 'documents';
/** Files are spread over 256 shelves, so that opening one reads only a few records. */
const FILES_PER_SHELF = 8;
const MOST_RANGES = 100;
const LARGEST_KEEPSAKE = 32 * 1024;
const LANDMARK_SIZE = 32;

/** Git writes these afresh for each commit, under the same name. */
const GIT_MESSAGE =
  /^((COMMIT|TAG|NOTES|PULLREQ)_EDITMSG|(MERGE|SQUASH)_MSG|EDIT_DESCRIPTION|git-rebase-todo|ADD_EDIT\.patch|addp-hunk-edit\.diff)$/;

/** Where things were in a text, and digests by which to know that text again. */
interface Places {
  readonly stamp?: string | undefined;
  readonly length: number;
  readonly fingerprint: string;
  readonly atStart: string;
  readonly atCursor: string;
  /** The `anchor, head` of each range, the main one last. */
  readonly ranges: readonly (readonly [Offset, Offset])[];
  readonly top: Offset;
  readonly keepsakes: Readonly<Record<string, unknown>>;
}

export interface Memory {
  readonly file: string;
  readonly encoding?: string | undefined;
  readonly language?: string | undefined;
  readonly options: object;
  readonly places: Places;
}

/** How much of a remembered text is as it was: all, the cursor's surroundings, or its start. */
export type Likeness = 'whole' | 'cursor' | 'start' | 'none';

export function isGitMessage({ name }: Location): boolean {
  return GIT_MESSAGE.test(name);
}

function isMemory({ file, encoding, language = '', options, places }: Memory): boolean {
  return (
    typeof file === 'string' &&
    typeof language === 'string' &&
    (encoding === undefined || findEncoding(encoding) !== undefined) &&
    [options, places.keepsakes].every((part) => part instanceof Object) &&
    places.ranges.length > 0 &&
    places.ranges.every((range) => range.length === 2) &&
    [places.length, places.top, ...places.ranges.flat()].every(Number.isSafeInteger)
  );
}

function shelfFor(file: string): StateFile<Memory[]> {
  return shelfNamed(`${digest(file).slice(-2)}.json`);
}

function shelfNamed(name: string): StateFile<Memory[]> {
  return new StateFile(`${SHELVES}/${name}`, {
    version: 1,
    parse: (stored) => (Array.isArray(stored) ? (stored as Memory[]).filter(isMemory) : []),
  });
}

function isRemembered({ settings }: Editor, location: Location): boolean {
  return settings.get('rememberDocumentState') && !isGitMessage(location);
}

export function recall(editor: Editor, location: Location): Memory | undefined {
  if (!isRemembered(editor, location)) return undefined;
  const file = realName(location);
  return shelfFor(file)
    .read()
    .find((memory) => memory.file === file);
}

/** Of all the files that are remembered, those whose encoding the user chose. */
export function memoriesWithEncodings(): Memory[] {
  const names = attempt(() => readdirSync(statePath(SHELVES))) ?? [];
  return names
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => shelfNamed(name).read())
    .filter(({ encoding }) => encoding !== undefined);
}

export function remember(editor: Editor, document: Document): void {
  const { location, lastSaved, entry } = document;
  if (!location || !entry || !lastSaved || !isRemembered(editor, location)) return;
  const file = realName(location);
  const present = placesIn(editor, document);
  shelfFor(file).update((memories) => {
    const earlier = memories.find((memory) => memory.file === file)?.places;
    const memory: Memory = {
      file,
      encoding: diskState(document).readAs,
      language: document.chosenLanguage,
      options: document.options,
      // Places in text that was never saved are of little use in the file.
      places: document.isModified && earlier ? earlier : present,
    };
    return [memory, ...memories.filter((other) => other.file !== file)].slice(0, FILES_PER_SHELF);
  });
}

function landmark(text: Text, offset: Offset): string {
  return digest(text.bytes(Math.max(0, offset - LANDMARK_SIZE), offset + LANDMARK_SIZE));
}

function placesIn(editor: Editor, document: Document): Places {
  const { text } = document;
  const [view] = viewsOf(editor, document);
  const { ranges, main } = view?.selection ?? Selection.single(0);
  const others = ranges.length > MOST_RANGES ? [] : ranges.filter((range) => range !== main);
  const kept = [...keepsakes(editor)]
    .map(([name, keepsake]) => [name, keepsake.store(document)] as const)
    .filter(([, value]) => value !== undefined && JSON.stringify(value).length <= LARGEST_KEEPSAKE);
  return {
    stamp: document.isModified ? undefined : document.entry?.stamp,
    length: text.length,
    fingerprint: fingerprint(text),
    atStart: landmark(text, 0),
    atCursor: landmark(text, main.head),
    ranges: [...others, main].map(({ anchor, head }) => [anchor, head]),
    top: view?.viewport.topRow.from ?? 0,
    keepsakes: Object.fromEntries(kept),
  };
}

/** A text that has only been appended to counts as whole. */
export function likenessOf({ places }: Memory, { text, entry }: LoadedText): Likeness {
  if (!entry) return 'none';
  if (entry.stamp === places.stamp && text.length === places.length) return 'whole';
  if (places.length === 0) return 'none';
  const old = text.slice(0, places.length);
  if (old.length === places.length && fingerprint(old) === places.fingerprint) return 'whole';
  if (landmark(text, places.ranges.at(-1)![1]) === places.atCursor) return 'cursor';
  return landmark(text, 0) === places.atStart ? 'start' : 'none';
}

export function restoreChoices(document: Document, { options, language }: Memory): void {
  if (document.settings.get('restoreOptions'))
    Object.assign(document.options, validOptions(options));
  document.chosenLanguage = language;
}

export function restorePlaces(
  editor: Editor,
  document: Document,
  { places }: Memory,
  likeness: Likeness,
): void {
  if (likeness !== 'whole' && likeness !== 'cursor') return;
  const valid = (offset: Offset): Offset => validOffset(document.text, offset);
  const ranges = likeness === 'whole' ? places.ranges : places.ranges.slice(-1);
  const view = editor.panes.active.viewOf(document);
  const restoresSelection = editor.settings.get('restoreSelection');
  if (restoresSelection) {
    view.select(
      Selection.of(ranges.map(([anchor, head]) => new Range(valid(anchor), valid(head)))),
    );
  }
  if (editor.settings.get('restoreScrollPosition')) view.viewport.scrollTo(valid(places.top));
  if (restoresSelection) view.viewport.reveal(view.cursor);
  if (likeness !== 'whole') return;
  for (const [name, stored] of Object.entries(places.keepsakes)) {
    keepsakes(editor).get(name)?.restore(document, stored);
  }
}
