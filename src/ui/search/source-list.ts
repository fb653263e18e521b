import { resultsOf } from '../../commands/search/results.ts';
import type { Sources } from '../../commands/search/sources.ts';
import type { Editor } from '../../editor/editor.ts';
import { text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import { StateFile } from '../../io/state-file.ts';
import { counted } from '../../runtime/wording.ts';
import { shownPath } from '../../search/shown-path.ts';

export type Places = Pick<Sources, 'paths' | 'openDocuments' | 'results'>;

export interface SourceItem {
  readonly label: string;
  readonly note: string;
  /** A location's id, the number of a list of results, or `undefined` for the open documents. */
  readonly source: string | number | undefined;
  isChosen: boolean;
}

const RECENT_KEPT = 8;

const recentPlaces = (): StateFile<string[]> =>
  new StateFile('search-places.json', {
    version: 1,
    parse: (stored) => (Array.isArray(stored) ? stored.filter((id) => typeof id === 'string') : []),
  });

/** What can be searched, each with a tick: folders and files, open documents, earlier results. */
export class SourceList {
  readonly items: SourceItem[] = [];

  constructor(
    private readonly editor: Editor,
    { paths, openDocuments }: Omit<Places, 'results'>,
  ) {
    const chosen = paths.map((path) => locate(path).id);
    const here = process.cwd();
    const beside = editor.document.location?.parent().id;
    const notes = { [beside ?? '']: 'this document’s folder', [here]: 'working folder' };
    const place = (id: string): void => {
      if (this.items.some(({ source }) => source === id)) return;
      const isChosen =
        chosen.includes(id) || (id === here && chosen.length === 0 && !openDocuments);
      this.items.push({ label: shownPath(id), note: notes[id] ?? '', source: id, isChosen });
    };
    [...chosen, here, beside ?? here].forEach(place);
    const { settings } = editor;
    const note = counted(editor.documents.length, 'document');
    if (openDocuments || settings.get('offerOpenDocuments'))
      this.items.push({
        label: 'Open documents',
        note,
        source: undefined,
        isChosen: openDocuments,
      });
    resultsOf(editor).lists.forEach(({ title, groups }, index) => {
      const note = `results in ${counted(groups.length, 'file')}`;
      if (groups.length > 0 && settings.get('offerEarlierResults'))
        this.items.push({ label: title, note, source: index + 1, isChosen: false });
    });
    if (settings.get('offerRecentPlaces')) recentPlaces().read().forEach(place);
  }

  get places(): Places {
    const sources = this.items.filter(({ isChosen }) => isChosen).map(({ source }) => source);
    return {
      paths: sources.filter((source) => typeof source === 'string').map(asTyped),
      results: sources.filter((source) => typeof source === 'number'),
      openDocuments: sources.includes(undefined),
    };
  }

  /** Asks for a place, and puts it first. */
  async add(): Promise<void> {
    const { path } = await this.editor.host.ask({
      title: 'Search In',
      accept: 'Add',
      parameters: { path: text({ label: 'Folder, file or URL', role: 'path', required: true }) },
      validate: ({ path }) => void locate(path),
    });
    const { id } = locate(path);
    const known = this.items.findIndex(({ source }) => source === id);
    if (known >= 0) this.items.splice(known, 1);
    this.items.unshift({ label: shownPath(id), note: '', source: id, isChosen: true });
  }

  remember(): void {
    const used = this.places.paths.map((path) => locate(path).id);
    recentPlaces().update((old) => [...new Set([...used, ...old])].slice(0, RECENT_KEPT));
  }
}

/** The working folder is the empty path, so that its files are named from there. */
function asTyped(id: string): string {
  return id === process.cwd() ? '' : shownPath(id);
}
