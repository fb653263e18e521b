// The samples were written by the first release. Never change them: add a folder for a new version.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { keepsakes } from '../../../src/editor/files/keepsakes.ts';
import { recentFiles } from '../../../src/editor/files/recent.ts';
import { digest } from '../../../src/io/digest.ts';
import { statePath } from '../../../src/runtime/folders.ts';
import { packagePath } from '../../../src/runtime/loading.ts';
import { ENDED_TAG } from '../../support/crashes.ts';
import { bytesOf } from '../../support/formats.ts';
import { startApp } from '../../support/app.ts';
import { writeFiles } from '../../support/scratch.ts';

const WORDS = 'words '.repeat(800);
const files = { 'notes.txt': bytesOf(`caf\xe9 ${WORDS}end\n`) };
const sample = (name: string) => readFileSync(packagePath(`test/fixtures/state-1/${name}`));

test('files are still filed under the same digest', () => {
  expect(digest('foobar')).toBe('85944171f73967e8');
});

test('a journal of version 1 is recovered', async () => {
  const app = await startApp({ files });
  const path = app.path('notes.txt');
  const name = `recovery/${digest(path)}-${ENDED_TAG}-1.journal`;
  writeFiles(statePath(), { [name]: sample('notes.journal') });
  await app.run('open', { path });
  expect(app.text).toBe(`thé ${WORDS}${WORDS}end\n`);
  expect(app.editor.document.form).toMatchObject({
    encoding: 'utf-8',
    bom: true,
    decodedFrom: 'iso-8859-1',
  });
});

test('document state of version 1 is restored', async () => {
  const app = await startApp({ files });
  const path = app.path('notes.txt');
  const shelf = sample('documents.json').toString().replace('/tmp/example', app.folder);
  writeFiles(statePath(), { [`documents/${digest(path).slice(-2)}.json`]: shelf });
  let kept;
  keepsakes(app.editor).set('sample', { store() {}, restore: (_, stored) => (kept = stored) });
  const { document } = (await app.run('open', { path })).editor;
  expect(app.marked).toMatch(/^café \[words\| /);
  expect([document.option('tabWidth'), document.chosenLanguage, kept]).toEqual([3, 'Perl', [6]]);
  expect(document.form.encoding).toBe('iso-8859-1');
});

test('recent files of version 1 are read', async () => {
  writeFiles(statePath(), { 'recent.json': sample('recent.json') });
  const ids = ['/tmp/example/notes.txt'];
  const { editor } = await startApp();
  expect(recentFiles(editor).read()).toEqual({ recent: ids, favourites: ids, lastOpen: ids });
});
