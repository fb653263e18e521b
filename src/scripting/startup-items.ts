/** What is in startup/: scripts are run, and everything else is opened. */
import { lstat, realpath, stat } from 'node:fs/promises';
import { extname, relative } from 'node:path';
import type { Context } from '../commands/command.ts';
import { openDocument } from '../editor/files/open.ts';
import { locate } from '../io/locate.ts';
import { languagesByPrecedence } from '../languages/catalogue.ts';
import { configPath } from '../runtime/folders.ts';
import { startsWithShebang } from './file-commands.ts';
import { interpreterFor } from './unix/interpreters.ts';

/** They name no interpreter that tw knows, so `sh` runs them. */
const OTHER_SHELL_SUFFIXES = ['.zsh', '.ksh', '.command'];
const EXECUTE_BITS = 0o111;

/** The item's name as a stationery pad, if it is a link to one. */
async function padName(path: string): Promise<string | undefined> {
  const folder = await realpath(configPath('stationery')).catch(() => undefined);
  const name = folder && relative(folder, await realpath(path));
  return name?.startsWith('../') ? undefined : name;
}

async function isScript(path: string): Promise<boolean> {
  const stats = await stat(path);
  if (!stats.isFile() || (await padName(path))) return false;
  const suffix = extname(path).toLowerCase();
  if (interpreterFor(undefined, path) || OTHER_SHELL_SUFFIXES.includes(suffix)) return true;
  if (await startsWithShebang(path)) return true;
  // `sh` runs a file with no suffix, as in scripts/, but not ~/TODO by way of a link.
  if (!suffix && !(await lstat(path)).isSymbolicLink()) return true;
  // On some disks every file is executable, notes.txt too.
  const isKnown = languagesByPrecedence().some(({ suffixes }) => suffixes.includes(suffix));
  return !isKnown && (stats.mode & EXECUTE_BITS) !== 0;
}

async function open({ editor, commands }: Context, path: string, isBare: boolean): Promise<void> {
  const target = await realpath(path);
  const name = await padName(path);
  if ((await stat(target)).isDirectory()) {
    if (isBare) await commands.run('new-disk-browser', { path: target });
  } else if (name !== undefined) {
    if (isBare) await commands.run('new-with-stationery', { name });
  } else {
    const document = await openDocument(editor, locate(target));
    if (isBare) editor.show(document);
  }
}

/**
 * Opens the items that are not scripts, and returns the others. Unless the start is bare, the screen
 * belongs to what tw was started on: documents open behind it, folders and stationery not at all.
 */
export async function openStartupItems(
  context: Context,
  paths: readonly string[],
  isBare: boolean,
): Promise<string[]> {
  const scripts: string[] = [];
  for (const path of paths) {
    try {
      if (await isScript(path)) scripts.push(path);
      else await open(context, path, isBare);
    } catch (error) {
      context.editor.report(error);
    }
  }
  return scripts;
}
