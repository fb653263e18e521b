// Makes a file executable when it is saved under a new name with a #! line.
import { chmod, stat } from 'node:fs/promises';

/** @type {import('tw-editor').MenuScript} */
export async function after({ document }) {
  const { path } = document;
  if (!path?.startsWith('/') || !document.line(1).text.startsWith('#!')) return;
  const { mode } = await stat(path);
  await chmod(path, mode | ((mode & 0o444) >> 2));
}
