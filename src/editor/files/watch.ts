import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { attempt } from '../../io/attempt.ts';
import { realName } from '../../io/file-key.ts';
import type { Location } from '../../io/location.ts';

/** Long enough for a program to finish a save of several steps. */
const SHORTEST_WAIT_MILLISECONDS = 100;
/** A file that never stops changing gets about a fifth of the time at most. */
const WAIT_PER_WORK = 4;

/** Looks at one file soon after each sign that it may have changed, from the first look on. */
export class Watch {
  private watchers: FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;
  private wait = SHORTEST_WAIT_MILLISECONDS;
  private state: 'idle' | 'checking' | 'stale' | 'stopped' = 'idle';

  /** There is no look while `locate` finds nothing. `look` must not fail. */
  constructor(
    private readonly locate: () => Location | undefined,
    private readonly look: () => unknown,
  ) {}

  checkSoon(): void {
    if (this.state === 'checking') this.state = 'stale';
    if (this.state !== 'idle' || !this.locate()) return;
    this.timer ??= setTimeout(() => void this.check(), this.wait).unref();
  }

  stop(): void {
    this.state = 'stopped';
    clearTimeout(this.timer);
    this.replaceWatchers([]);
  }

  private async check(): Promise<void> {
    const started = Date.now();
    this.timer = undefined;
    this.state = 'checking';
    // Afresh each time, since a rename or a link may have put another file under the name.
    this.replaceWatchers(this.newWatchers());
    await this.look();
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
    const location = this.locate();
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
