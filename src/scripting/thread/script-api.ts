/** The objects that a script holds. Everything that they do, they ask the editor to do. */
import type * as Public from '../../../types/tw.d.ts';
import { VERSION } from '../../runtime/version.ts';
import type { DocumentServices } from '../api/document-services.ts';
import type { DocumentId, EditorServices } from '../api/editor-services.ts';
import type { Connection } from './connection.ts';

type Method = (...args: never[]) => unknown;
type Result<Of> = Of extends Method ? Awaited<ReturnType<Of>> : never;

type Calling<Services extends Record<keyof Services, Method>> = {
  [Name in keyof Services]: (...args: Parameters<Services[Name]>) => Result<Services[Name]>;
};

/** An object whose every method is that of the same name on the editor's thread. */
function remote<Services>(send: (method: string, args: unknown[]) => unknown): Services {
  const get =
    (_: object, method: string) =>
    (...args: unknown[]) =>
      send(method, args);
  return new Proxy({}, { get }) as Services;
}

function documentApi(services: Calling<DocumentServices>): Public.Document {
  let known = { version: -1, text: '' };
  return {
    get name() {
      return services.describe().name;
    },
    get path() {
      return services.describe().path;
    },
    get language() {
      return services.describe().language;
    },
    get encoding() {
      return services.describe().encoding;
    },
    get lineEnding() {
      return services.describe().lineEnding;
    },
    get isModified() {
      return services.describe().isModified;
    },
    get text() {
      return (known = services.textSince(known.version) ?? known).text;
    },
    set text(text) {
      services.setText(text);
    },
    get lineCount() {
      return services.lineCount();
    },
    line: services.line,
    positionAt: services.positionAt,
    indexAt: services.indexAt,
    get selection() {
      return services.selection();
    },
    get selections() {
      return services.selections();
    },
    get selectedText() {
      return services.selectedText();
    },
    select: services.select,
    insert: services.insert,
    replace: (range, text) => services.edit([{ ...range, text }]),
    edit: services.edit,
    find: (pattern, options = {}) => services.find(pattern, options),
    findAll: (pattern, options = {}) => services.findAll(pattern, options),
    get markers() {
      return services.markers();
    },
    addMarker: services.addMarker,
    removeMarker: services.removeMarker,
    getOption: services.getOption,
    setOption: services.setOption,
    show: services.show,
  };
}

/** Frozen, so that a misspelt assignment is an error rather than nothing. */
export function scriptApi<More extends object>(
  connection: Connection,
  more: More,
): Public.Api & More {
  const now = remote<Calling<EditorServices>>((method, args) => connection.call({ method, args }));
  const later = remote<EditorServices>((method, args) => connection.request({ method, args }));
  const documents = new Map<DocumentId, Public.Document>();
  const documentOf = (document: DocumentId): Public.Document => {
    const send = (method: string, args: unknown[]) => connection.call({ document, method, args });
    if (!documents.has(document)) documents.set(document, Object.freeze(documentApi(remote(send))));
    return documents.get(document)!;
  };
  const api: Public.Api = {
    version: VERSION,
    get isInteractive() {
      return now.isInteractive();
    },
    get document() {
      return documentOf(now.document());
    },
    get documents() {
      return now.documents().map(documentOf);
    },
    newDocument: (text = '', name) => documentOf(now.newDocument(text, name)),
    get commands() {
      return now.commands();
    },
    run: (id, values = {}, options) => later.run(id, values, options?.count),
    get clipboard() {
      return now.clipboard();
    },
    set clipboard(text) {
      now.copy(text);
    },
    get clipboards() {
      return now.clipboards();
    },
    getSetting: now.getSetting,
    setSetting: now.setSetting,
    notify: (message) => now.notify(String(message)),
    showResults: later.showResults,
    prompt: (label, initial = '') => later.prompt(label, initial),
    choose: later.choose,
    ask: later.ask as Public.Api['ask'],
    confirm: later.confirm,
  };
  return Object.freeze(Object.assign(api, more));
}
