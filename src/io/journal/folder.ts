/**
 * Journals are named `KEY-PROCESS-TIME.journal`. A process takes over one that another has left by
 * renaming it, which only one can do. While it is being recovered its name ends in `.taken`.
 */
import { readdirSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../attempt.ts';
import { statePath } from '../../runtime/folders.ts';
import { fileKey } from '../file-key.ts';
import type { Location } from '../location.ts';
import { livenessOf, ownTag } from '../process-tag.ts';

const UNTITLED = 'untitled';
const JOURNAL_NAME = /^(\w+)-([\w.]+)-(\d+)\.(journal|taken)$/;

export interface Orphan {
  readonly path: string;
  readonly key: string;
  /** When it was begun, in milliseconds since 1970. */
  readonly time: number;
  /** Why it is not recovered unasked: its owner may be running, or recovering it failed once. */
  readonly doubt: 'elsewhere' | 'tried' | undefined;
}

let latestTime = 0;
/** Journals that this process has taken and could not recover. */
const givenUp = new Set<string>();

export function journalKey(location: Location | undefined): string {
  return location ? fileKey(location) : UNTITLED;
}

function ownPath(key: string, suffix: string, time: number): string {
  return statePath('recovery', `${key}-${ownTag()}-${time}.${suffix}`);
}

function unusedTime(): number {
  return (latestTime = Math.max(Date.now(), latestTime + 1));
}

export function newJournalPath(location: Location | undefined): string {
  return ownPath(journalKey(location), 'journal', unusedTime());
}

/** The journals that no running process on this machine is using, the newest first. */
export function findOrphans(key?: string): Orphan[] {
  const folder = statePath('recovery');
  const orphans: Orphan[] = [];
  for (const name of attempt(() => readdirSync(folder)) ?? []) {
    const [, ownKey, tag, time, suffix] = JOURNAL_NAME.exec(name) ?? [];
    if (!ownKey || (key !== undefined && ownKey !== key)) continue;
    const path = join(folder, name);
    const liveness = givenUp.has(path) ? 'ended' : livenessOf(tag!);
    if (liveness === 'running') continue;
    const doubt = liveness === 'elsewhere' ? liveness : suffix === 'taken' ? 'tried' : undefined;
    orphans.push({ path, key: ownKey, time: Number(time), doubt });
  }
  return orphans.sort((a, b) => b.time - a.time);
}

/** The journal's new path, or `undefined` if another process was quicker. */
export function takeOver({ path, key }: Orphan): string | undefined {
  const taken = ownPath(key, 'taken', unusedTime());
  return attempt(() => (renameSync(path, taken), taken));
}

/** Makes a journal that was taken over an orphan again. */
export function giveUp(path: string): void {
  givenUp.add(path);
}

export function removeJournal(path: string): void {
  attempt(() => unlinkSync(path));
}
