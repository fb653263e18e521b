import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { realName } from '../../io/file-key.ts';
import { attempt } from '../../io/attempt.ts';
import type { Location } from '../../io/location.ts';
import { knowledgeOf } from '../../io/remote/accounts.ts';
import { RemoteLocation } from '../../io/remote/remote-location.ts';
import { describeError, isCancellation } from '../../runtime/errors.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';

/** Long enough for a program to finish a save of several steps. */
const SHORTEST_WAIT_MILLISECONDS = 100;
/** A file that never stops changing gets about a fifth of the time at most. */
const WAIT_PER_WORK = 4;

/** A check comes unbidden, and a question from it would send what is being typed to the server. */
function mayAskToLogIn(location: Location): boolean {
  return location instanceof RemoteLocation && knowledgeOf(location.account).asksEachTime === true;
}

/** Checks one document's file soon after each sign that it may have changed. */
class Watch {
  private watchers: FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;
  private wait = SHORTEST_WAIT_MILLISECONDS;
  private state: 'idle' | 'checking' | 'stale' | 'stopped' = 'idle';
  private lastFailure: string | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly document: Document,
  ) {}

  checkSoon(): void {
    if (this.state === 'checking') this.state = 'stale';
    const { location } = this.document;
    if (this.state !== 'idle' || !location || mayAskToLogIn(location)) return;
    this.timer ??= setTimeout(() => void this.check(), this.wait).unref();
  }

  stop(): void {
    this.state = 'stopped';
    clearTimeout(this.timer);
    this.replaceWatchers([]);
  }

  private async check(): Promise<void> {
    const { editor, document } = this;
    const started = Date.now();
    this.timer = undefined;
    this.state = 'checking';
    // Afresh each time, since a rename or a link may have put another file under the name.
    this.replaceWatchers(this.newWatchers());
    try {
      const { checkDisk } = await import('./refresh.ts');
      await checkDisk(editor, document);
      this.lastFailure = undefined;
    } catch (error) {
      const failure = `Could not check ${document.name} for changes: ${describeError(error)}`;
      if (failure !== this.lastFailure && !isCancellation(error)) editor.notify(failure, 'warning');
      this.lastFailure = failure;
    }
    this.wait = Math.max(SHORTEST_WAIT_MILLISECONDS, WAIT_PER_WORK * (Date.now() - started));
    this.finishCheck();
  }

  private finishCheck(): void {
    const { state } = this;
    if (state !== 'stopped') this.state = 'idle';
    if (state === 'stale') this.checkSoon();
  }

  /** The folders tell of replacement; the file itself, of writes through its other names. */
  private newWatchers(): FSWatcher[] {
    const { location } = this.document;
    if (location?.localPath === undefined) return [];
    const paths = [...new Set([location.localPath, realName(location)])];
    const watching = (path: string, only?: string): FSWatcher | undefined =>
      attempt(() =>
        watch(path, { persistent: false }, (_, name) => {
          if (!only || !name || name === only) this.checkSoon();
        }).on('error', () => this.checkSoon()),
      );
    return [
      watching(location.localPath),
      ...paths.map((path) => watching(dirname(path), basename(path))),
    ].filter((watcher) => watcher !== undefined);
  }

  private replaceWatchers(watchers: FSWatcher[]): void {
    for (const watcher of this.watchers) watcher.close();
    this.watchers = watchers;
  }
}

/** Watches the files of an editor's documents. Returns a way to check all, servers' included. */
export function watchFiles(editor: Editor): () => void {
  const watches = new Map<Document, Watch>();
  const begin = (document: Document): void => {
    if (!editor.documents.includes(document)) return;
    if (!watches.has(document)) watches.set(document, new Watch(editor, document));
    if (document.location?.localPath !== undefined) watches.get(document)!.checkSoon();
  };
  editor.opened.on(begin);
  editor.saved.on(begin);
  editor.closed.on((document) => {
    watches.get(document)?.stop();
    watches.delete(document);
  });
  editor.exiting.on(() => watches.forEach((one) => one.stop()));
  return () => watches.forEach((one) => one.checkSoon());
}
