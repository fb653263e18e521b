/** What the editor does for a script's `tw`. */
import type * as Public from '../../../types/tw.d.ts';
import { Text } from '../../buffer/text.ts';
import type { Registry } from '../../commands/registry.ts';
import { showResults } from '../../commands/search/results.ts';
import { type Clip, clipOf, joinedClip } from '../../editor/clipboards.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { type AnyValues, initialValues, text } from '../../editor/parameters.ts';
import { SETTINGS, type SettingValues } from '../../editor/settings/declarations.ts';
import { copyToClipboard } from '../../editor/system-clipboard.ts';
import { locate } from '../../io/locate.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError, isCancellation } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { logOf } from '../log.ts';
import {
  aString,
  anArray,
  anInteger,
  anObject,
  anOptionalString,
  checkSetting,
  parametersFrom,
  strings,
} from './checks.ts';
import { DocumentServices } from './document-services.ts';
import { scriptString } from './string-index.ts';

/** How a script's thread names a document. */
export type DocumentId = number;

let latestId = 0;
const idOf = attached<Document, DocumentId>(() => ++latestId);

const contentOf = (clip: Clip | undefined): string => (clip ? scriptString(joinedClip(clip)) : '');

export class EditorServices {
  private readonly editor: Editor;

  /** `name` is the script's, for the titles of its dialogs. */
  constructor(
    private readonly registry: Registry,
    private readonly name: string,
    private readonly job: Job,
  ) {
    this.editor = registry.editor;
  }

  forDocument(id: DocumentId): DocumentServices {
    const { editor } = this;
    const { active, all } = editor.panes;
    const document = editor.documents.find((open) => idOf(open) === id);
    if (!document) throw new UserError('That document has been closed');
    const view = [active, ...all].map((pane) => pane.knownViewOf(document)).find(Boolean);
    return new DocumentServices(editor, view ?? active.viewOf(document), this.job);
  }

  isInteractive(): boolean {
    return this.editor.host.isInteractive;
  }

  document(): DocumentId {
    return idOf(this.editor.document);
  }

  documents(): DocumentId[] {
    return this.editor.documents.map(idOf);
  }

  newDocument(content: string, name: string | undefined): DocumentId {
    const start = Text.of(aString(content, 'The text'));
    const document = this.editor.newDocument(anOptionalString(name, 'A name'), start);
    if (content) document.markUnsaved();
    return idOf(document);
  }

  commands(): Public.CommandSummary[] {
    return this.registry.all.map(({ id, title, summary, parameters }) => ({
      id,
      title,
      summary,
      defaults: initialValues(parameters),
    }));
  }

  run(id: string, values: AnyValues, count: number | undefined): Promise<void> {
    const options = count === undefined ? {} : { count: anInteger(count, 'A count') };
    const declared = this.registry.get(aString(id, "A command's id")).parameters ?? {};
    // Those who know a command from twtext write `case-sensitive` for `caseSensitive`.
    const named = Object.entries(anObject(values, 'Values')).map(([name, value]) => {
      const camelCase = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
      return [Object.hasOwn(declared, camelCase) ? camelCase : name, value];
    });
    return this.registry.run(id, Object.fromEntries(named), options);
  }

  clipboard(): string {
    return contentOf(this.editor.clipboards.current);
  }

  copy(content: string): Promise<void> {
    return copyToClipboard(this.editor, clipOf(aString(content, 'The clipboard')));
  }

  clipboards(): string[] {
    return this.editor.clipboards.clips.map(contentOf);
  }

  getSetting(name: string): unknown {
    checkSetting(SETTINGS, 'setting', name);
    return this.editor.settings.get(name as keyof SettingValues);
  }

  setSetting(name: string, value: unknown): void {
    checkSetting(SETTINGS, 'setting', name, value);
    this.editor.settings.override(name as keyof SettingValues, value as never);
  }

  notify(message: string): void {
    // twtext prints nothing less than a warning.
    this.editor.notify(message.replace(/\s+/g, ' '), this.isInteractive() ? 'info' : 'warning');
  }

  print(printed: string): void {
    logOf(this.editor).append(printed);
  }

  async showResults(title: string, results: Public.Result[]): Promise<void> {
    const { editor } = this;
    const rows = anArray(results, 'The results').map((result) => {
      const { path, line, column, message, kind = 'match' } = anObject(result, 'A result');
      if (!['match', 'warning', 'error'].includes(kind)) {
        throw new UserError("A result's kind must be match, warning or error");
      }
      return {
        source: path === undefined ? editor.document : locate(aString(path, 'A path')),
        line: anInteger(line, 'A line', 1),
        column: column === undefined ? undefined : anInteger(column, 'A column', 1),
        message: anOptionalString(message, 'A message'),
        kind,
      };
    });
    await showResults(editor, aString(title, 'A title'), rows);
    if (this.isInteractive()) return;
    for (const { source, line, message = '' } of rows) {
      this.print(`${source.name}:${line}: ${message}\n`);
    }
  }

  async prompt(label: string, initial: string): Promise<string> {
    const answer = text({
      label: aString(label, 'A label'),
      initial: aString(initial, 'The text'),
    });
    return (await this.editor.host.ask({ title: this.name, parameters: { answer } })).answer;
  }

  choose(title: string, titles: string[]): Promise<string> {
    const items = strings(titles, 'The items').map((item) => ({ value: item, title: item }));
    return this.editor.host.pick({ title: aString(title, 'A title'), items });
  }

  ask(title: string, declared: Public.Parameters): Promise<AnyValues> {
    const parameters = parametersFrom(declared);
    return this.editor.host.ask({ title: aString(title, 'A title'), parameters });
  }

  async confirm(question: string): Promise<boolean> {
    const message = aString(question, 'A question');
    try {
      const answers = ['Yes', 'No'] as const;
      return (await this.editor.host.choose({ title: this.name, message, answers })) === 'Yes';
    } catch (error) {
      if (isCancellation(error)) return false;
      throw error;
    }
  }
}
