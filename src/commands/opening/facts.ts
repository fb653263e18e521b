/** What Get Info says of a file and of a text. */
import { charactersIn, lineBreaksIn } from '../../buffer/counts.ts';
import { lineEndingsIn } from '../../buffer/lines.ts';
import type { Span, Text } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import { encodingTitle } from '../../io/encodings/names.ts';
import type { Entry, Location } from '../../io/location.ts';
import { byteSize, counted } from '../../runtime/wording.ts';

export type Fact = readonly [label: string, value: string | false | undefined];

/** Facts in two columns. Those without a value are left out. */
export function tabulate(facts: readonly Fact[]): string {
  const known = facts.filter(([, value]) => value);
  const width = Math.max(...known.map(([label]) => label.length)) + 2;
  return known.map(([label, value]) => label.padEnd(width) + value).join('\n');
}

/** In local time: `2024-03-09 14:05`. */
export function shortTime(milliseconds: number): string {
  const local = milliseconds - new Date(milliseconds).getTimezoneOffset() * 60_000;
  return new Date(local).toISOString().slice(0, 16).replace('T', ' ');
}

function permissions(mode: number): string {
  const letters = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-'));
  return `${letters.join('')} (${mode.toString(8).padStart(3, '0')})`;
}

export function fileFacts(location: Location, entry: Entry | undefined): Fact[] {
  if (!entry) return [['Path', `${location.id} (no such file yet)`]];
  const { kind, isLink, size, modified, mode, isWritable } = entry;
  const what = kind === 'other' ? 'special file' : kind;
  const exactly = size < 1000 ? '' : ` (${counted(size, 'byte')})`;
  return [
    ['Path', location.id],
    ['Kind', `${isLink ? 'link to a ' : ''}${what}${isWritable ? '' : ', read-only'}`],
    ['Size', kind === 'file' && byteSize(size) + exactly],
    ['Modified', modified !== 0 && shortTime(modified)],
    ['Permissions', mode !== undefined && permissions(mode)],
  ];
}

function tally(text: Text, spans: readonly Span[]): string {
  let [lines, words, characters] = [0, 0, 0];
  for (const { from, to } of spans) {
    const counts = text.counts(from, to);
    const isLastLineOpen = from < to && !/[\r\n]/.test(String.fromCharCode(counts.last));
    lines += lineBreaksIn(counts) + Number(isLastLineOpen);
    words += counts.words;
    characters += charactersIn(counts);
  }
  return `${counted(lines, 'line')}, ${counted(words, 'word')}, ${counted(characters, 'character')}`;
}

/** Counts the whole text at once, so count a large one beforehand. */
export function textFacts({ document, text, selection }: View): Fact[] {
  const { encoding, bom, compression, isBinaryPlist } = document.form;
  const endings = lineEndingsIn(text.counts());
  const named = (endings.length > 0 ? endings : [document.lineEnding]).join(', ').toUpperCase();
  return [
    ['Changes', document.isModified && 'not saved'],
    ['Encoding', encodingTitle(encoding) + (bom ? ', with a byte order mark' : '')],
    ['Line ends', endings.length > 1 ? `mixed: ${named}` : named],
    ['Stored as', [isBinaryPlist && 'binary plist', compression].filter(Boolean).join(', ')],
    ['Language', document.language?.name],
    ['Document', tally(text, [{ from: 0, to: text.length }])],
    ['Selection', !selection.isEmpty && tally(text, selection.ranges)],
  ];
}
