import type { Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { withSettings } from '../../editor/files/reading.ts';
import { initialValues } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { findLanguage } from '../../languages/catalogue.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { type Reading, isBinary } from '../../search/file-kinds.ts';
import { type FileTest, type FilterContext, compileFilter } from '../../search/filters/compile.ts';
import type { FileFilter } from '../../search/filters/filter.ts';
import { filterNamed } from '../../search/filters/store.ts';
import { shownPath } from '../../search/shown-path.ts';
import { type FoundFile, type OwnEncoding, isLocal, rootAt, walk } from '../../search/walk.ts';
import { ownEncodings } from './own-encodings.ts';
import { resultsOf } from './results.ts';
import { SOURCE_PARAMETERS, type Sources, hasSources } from './sources.ts';

/** The test of a filter, or of the saved one with that name. The empty name is no filter. */
export function fileTest(
  { settings }: Pick<Editor, 'settings'>,
  filter: string | FileFilter,
  context: FilterContext = {},
): FileTest | undefined {
  if (filter === '') return undefined;
  const usual = settings.get('defaultLanguage');
  return compileFilter(typeof filter === 'string' ? filterNamed(filter) : filter, {
    reading: withSettings(settings, {}),
    clues: {
      suffixMappings: settings.get('suffixMappings'),
      fallback: usual ? findLanguage(usual) : undefined,
    },
    ...context,
    ownEncoding: context.ownEncoding ?? ownEncodings(settings),
  });
}

/** The files that sources stand for. Open documents count as they were when this was made. */
export class FileSet {
  /** By their files' ids. An untitled document has an id made up for it. */
  readonly documents = new Map<string, Document>();
  readonly texts = new Map<string, Text>();
  readonly reading: Reading;
  private readonly sources: Sources;
  private readonly named = new Set<Document>();
  private readonly roots: FoundFile[];
  private readonly accepts: FileTest | undefined;
  private readonly ownEncoding: OwnEncoding;

  constructor(editor: Editor, given: Partial<Sources>) {
    const sources = (this.sources = { ...initialValues(SOURCE_PARAMETERS), ...given });
    if (!hasSources(sources)) throw new UserError('No folder, file or document was chosen');
    const { textFilesOnly, skipCompressed } = sources;
    this.reading = { ...withSettings(editor.settings, {}), textFilesOnly, skipCompressed };
    const ownEncoding = (this.ownEncoding = ownEncodings(editor.settings));
    this.accepts = fileTest(editor, sources.filter, { texts: this.texts, ownEncoding });
    this.roots = sources.paths.map(rootAt);
    if (sources.openDocuments) for (const document of editor.documents) this.named.add(document);
    for (const number of sources.results) this.addResults(editor, number);
    editor.documents.forEach((document, index) => {
      if (sources.textFilesOnly && !this.named.has(document) && isBinary(document.text)) return;
      const id = document.location?.id ?? `document ${index}`;
      this.documents.set(id, document);
      this.texts.set(id, document.text);
    });
  }

  /** Those of its folders and files that are on a server. */
  get remoteRoots(): Location[] {
    return this.roots.filter((root) => !isLocal(root)).map(({ id }) => locate(id));
  }

  async *batches(job: Job): AsyncGenerator<FoundFile[]> {
    const { accepts, ownEncoding } = this;
    const given = new Set<string>();
    for (const [id, document] of this.documents) {
      const { location, name } = document;
      if (!this.named.has(document)) continue;
      given.add(id);
      if (accepts && !(location && (await accepts(location, job)))) continue;
      yield [{ id, path: location ? shownPath(id) : name }];
    }
    for await (const batch of walk(this.roots, { ...this.sources, accepts, ownEncoding }, job)) {
      yield batch.filter(({ id }) => !given.has(id));
    }
  }

  private addResults(editor: Editor, number: number): void {
    const list = resultsOf(editor).lists[number - 1];
    if (!list) throw new UserError(`There is no list of results number ${number}`);
    for (const { source } of list.groups) {
      const { document, location } = source;
      if (document) this.named.add(document);
      else if (location) this.roots.push({ id: location.id, path: shownPath(location.id) });
    }
  }
}
