// Notes the date and the open files in ~/tw-work.log.
import { appendFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** @type {import('tw-editor').Script} */
export default async (tw) => {
  const now = new Date().toISOString();
  const lines = tw.documents.flatMap(({ path }) => (path ? `${now}\t${path}\n` : []));
  await appendFile(join(homedir(), 'tw-work.log'), lines.join(''));
};
