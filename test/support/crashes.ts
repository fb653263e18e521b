import { existsSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { ownTag } from '../../src/io/process-tag.ts';
import { statePath } from '../../src/runtime/folders.ts';
import type { App } from './app.ts';
import { startApp } from './app.ts';

/** The tag of an earlier process that had this one's number. */
export const ENDED_TAG = ownTag().replace(/[^.]+$/, 't1');

export function journalPaths() {
  const folder = statePath('recovery');
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

/** Ends an application as a hang-up does, and makes its journals those of another process. */
export function hangUp(app: App, tag = ENDED_TAG) {
  app.editor.exiting.emit('interrupted');
  app.exitStatus = 129;
  for (const path of journalPaths()) renameSync(path, path.replace(ownTag(), tag));
}

/** A new application on the same files. */
export function restart({ folder }: App, ...open: string[]) {
  return startApp({ folder, open });
}
