import { mkdir } from 'node:fs/promises';
import { dirname, relative } from 'node:path';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { locate } from '../../io/locate.ts';
import { readText } from '../../io/read-text.ts';
import { writeText } from '../../io/write-text.ts';
import { detectLanguage } from '../../languages/detect.ts';
import { UserError } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { shortPath } from '../files/paths.ts';
import { confirmedTarget } from '../files/saving.ts';
import { filesBelow } from './file-index.ts';

function pathOfPad(name: string): string {
  const path = configPath('stationery', name);
  if (!/^(\.\.(\/|$)|$)/.test(relative(configPath('stationery'), path))) return path;
  throw new UserError(`"${name}" is no name within the stationery folder`);
}

async function choosePad(editor: Editor): Promise<string> {
  const folder = configPath('stationery');
  const names = await editor.tasks.run('Listing stationery', async (job) => {
    const found: string[] = [];
    for await (const paths of filesBelow(folder, job))
      found.push(...paths.map((path) => relative(folder, path)));
    return found.sort();
  });
  if (names.length === 0) {
    const where = shortPath(locate(folder));
    throw new UserError(`There is no stationery: use Save as Stationery, or put files in ${where}`);
  }
  const items = names.map((name) => ({ value: name, title: name }));
  return editor.host.pick({ title: 'New with Stationery', items });
}

/** Asks which pad, if `given` is empty. */
export async function newWithStationery(editor: Editor, given: string): Promise<void> {
  const name = given || (await choosePad(editor));
  const { text, form, entry, damage } = await editor.tasks.run(`Reading ${name}`, (job) =>
    readText(locate(pathOfPad(name)), {}, job),
  );
  if (!entry) throw new UserError(`There is no stationery called "${name}"`);
  if (damage) throw new UserError(damage);
  editor.newDocument(undefined, text, form).language = detectLanguage({ name, text });
}

export async function saveAsStationery(
  editor: Editor,
  { text, form }: Document,
  name: string,
): Promise<void> {
  const path = pathOfPad(name);
  const target = await confirmedTarget(editor, path);
  await mkdir(dirname(path), { recursive: true });
  await editor.tasks.run(`Saving ${name}`, (job) => writeText(target, text, form, job));
  editor.notify(`Saved the stationery ${name}`);
}
