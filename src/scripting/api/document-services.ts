/** What the editor does for a script's `Document`. */
import type * as Public from '../../../types/tw.d.ts';
import { lineAt, lineCount, startOfLine, withLineEnding } from '../../buffer/lines.ts';
import { type Span, Text } from '../../buffer/text.ts';
import { fineChanges } from '../../commands/text/changes.ts';
import { asString } from '../../commands/text/runs.ts';
import type { Editor } from '../../editor/editor.ts';
import { patternFor } from '../../editor/find/compile.ts';
import { markerName, markersOf } from '../../editor/find/markers.ts';
import { Range, Selection } from '../../editor/selection.ts';
import { DOCUMENT_OPTIONS, type DocumentOptions } from '../../editor/settings/declarations.ts';
import type { View } from '../../editor/view.ts';
import { type Replacement, compileReplacement } from '../../grep/replacement.ts';
import { type Found, findAll, findNext } from '../../grep/search.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { aString, anArray, anInteger, anObject, anOptionalString, checkSetting } from './checks.ts';
import { withBreaksOf } from './line-breaks.ts';
import { offsetAt, positionOf, rangeOf, spanAt } from './places.ts';
import { scriptString, stringIndexOf } from './string-index.ts';

export class DocumentServices {
  constructor(
    private readonly editor: Editor,
    private readonly view: View,
    private readonly job: Job,
  ) {}

  describe(): Pick<
    Public.Document,
    'name' | 'path' | 'language' | 'encoding' | 'lineEnding' | 'isModified'
  > {
    const { name, location, language, form, lineEnding, isModified } = this.view.document;
    const { encoding } = form;
    return { name, path: location?.id, language: language?.name, encoding, lineEnding, isModified };
  }

  /** Nothing, if the script has this version already. */
  async textSince(known: number): Promise<{ version: number; text: string } | undefined> {
    const { document, text } = this.view;
    const { version } = stringIndexOf(document);
    if (version === known) return undefined;
    return {
      version,
      text: await asString(text, 'The script', (all) => withLineEnding(all, 'lf')),
    };
  }

  async setText(content: string): Promise<void> {
    const { view, job } = this;
    const { text, document } = view;
    const stored = withBreaksOf(text.string(), aString(content, 'The text'), document.lineBreak);
    view.edit(await fineChanges(text, Text.of(stored), 0, job));
  }

  lineCount(): number {
    return lineCount(this.view.text);
  }

  line(number: number): Public.Line {
    const { text, document } = this.view;
    if (anInteger(number, 'A line', 1) > lineCount(text)) {
      throw new UserError(`${document.name} has no line ${number}`);
    }
    return this.excerpt(lineAt(text, startOfLine(text, number)));
  }

  positionAt(index: number): Required<Public.Position> {
    return positionOf(this.view.document, offsetAt(this.view.document, index));
  }

  indexAt(position: Public.Position): number {
    const { document } = this.view;
    return stringIndexOf(document).indexOf(offsetAt(document, position));
  }

  selection(): Public.Range {
    return rangeOf(this.view.document, this.view.selection.main);
  }

  selections(): Public.Range[] {
    return this.view.selection.ranges.map((range) => rangeOf(this.view.document, range));
  }

  selectedText(): string {
    return this.excerpt(this.view.selection.main).text;
  }

  select(what: Parameters<Public.Document['select']>[0]): void {
    const ranges = [what].flat().map((each) => {
      const isRange = typeof each === 'object' && each !== null && 'from' in each;
      const { from, to } = spanAt(this.view.document, isRange ? each : { from: each, to: each });
      return new Range(from, to);
    });
    if (ranges.length === 0) throw new UserError('There must be something to select');
    this.view.select(Selection.of(ranges));
  }

  insert(content: string): void {
    this.view.insert(this.stored(content));
  }

  edit(changes: Public.Change[]): void {
    const sorted = anArray(changes, 'The changes')
      .map((change) => ({
        ...spanAt(this.view.document, change),
        insert: this.stored(change.text),
      }))
      .sort((a, b) => a.from - b.from || a.to - b.to);
    sorted.forEach(({ from, to }, at) => {
      if (to < from) throw new UserError('A change must not end before it starts');
      if (from < (sorted[at - 1]?.to ?? 0)) throw new UserError('The changes must not overlap');
    });
    this.view.edit(sorted);
  }

  async find(sought: string, options: Public.FindOptions): Promise<Public.Match | undefined> {
    const { pattern, within, replacement } = this.search(sought, options);
    const found = await findNext(this.view.text, pattern, within.from, this.job, { within });
    return found && this.matchOf(found, replacement);
  }

  async findAll(sought: string, options: Public.FindOptions): Promise<Public.Match[]> {
    const { pattern, within, replacement } = this.search(sought, options);
    const batches: Public.Match[][] = [];
    for await (const batch of findAll(this.view.text, pattern, this.job, { within })) {
      batches.push(batch.map((found) => this.matchOf(found, replacement)));
    }
    return batches.flat();
  }

  markers(): Public.Marker[] {
    const { document } = this.view;
    return markersOf(document).all.map(({ name, ...span }) => ({
      name,
      ...rangeOf(document, span),
    }));
  }

  addMarker(name: string, range?: Public.Range<Public.Place>): void {
    const { document, selection } = this.view;
    const ends = range === undefined ? selection.main : spanAt(document, range);
    const { from, to } = new Range(ends.from, ends.to);
    markersOf(document).add([{ name: aString(name, "A marker's name"), from, to }]);
  }

  removeMarker(name: string): void {
    const known = markerName(aString(name, "A marker's name"));
    markersOf(this.view.document).remove((marker) => marker.name === known);
  }

  getOption(name: string): unknown {
    checkSetting(DOCUMENT_OPTIONS, 'document option', name);
    return this.view.document.option(name as keyof DocumentOptions);
  }

  setOption(name: string, value: unknown): void {
    checkSetting(DOCUMENT_OPTIONS, 'document option', name, value);
    Object.assign(this.view.document.options, { [name]: value });
  }

  show(): void {
    this.editor.show(this.view.document);
  }

  private stored(content: string): string {
    return withLineEnding(aString(content, 'The text'), this.view.document.lineEnding);
  }

  private excerpt(span: Span): Public.Line {
    const { document, text } = this.view;
    return { ...rangeOf(document, span), text: scriptString(text, span.from, span.to) };
  }

  private matchOf(found: Found, replacement: Replacement | undefined): Public.Match {
    const groups = found.groups.map((group) => group && withLineEnding(group, 'lf'));
    const text = groups[0]!;
    const from = stringIndexOf(this.view.document).indexOf(found.from);
    const match = { from, to: from + text.length, text, groups };
    return replacement ? { ...match, replacement: replacement({ groups }) } : match;
  }

  private search(sought: string, options: Public.FindOptions) {
    const { document, text } = this.view;
    const {
      from = 0,
      to,
      grep,
      caseSensitive,
      entireWord,
      replace,
    } = anObject(options, 'The options');
    const pattern = patternFor({
      find: aString(sought, 'A pattern'),
      grep: Boolean(grep),
      caseSensitive: Boolean(caseSensitive),
      entireWord: Boolean(entireWord),
    });
    const end = to === undefined ? text.length : offsetAt(document, to);
    const template = anOptionalString(replace, 'A replacement');
    const replacement = template === undefined ? undefined : compileReplacement(template, pattern);
    return { pattern, replacement, within: { from: offsetAt(document, from), to: end } };
  }
}
