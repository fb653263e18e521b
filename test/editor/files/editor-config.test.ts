import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withEditorConfigLast } from '../../../src/editor/files/editor-config.ts';
import { editorOn } from '../../support/commands.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** The tab width when the file is first drawn, if that is early, and the document afterwards. */
async function started(config: string) {
  const folder = scratchFolder({ '.editorconfig': config, f: 'é' });
  const { editor, commands } = editorOn('|');
  let drawnWith: number | undefined;
  await withEditorConfigLast(
    editor,
    () => commands.run('open', { path: join(folder, 'f') }),
    () => (drawnWith = editor.document.option('tabWidth')),
  );
  return { drawnWith, document: editor.document };
}

test.each([
  '[*]\ncharset = utf-8\ntab_width = 3\n',
  '\ufeff[*]\r\ncharset = utf-8\r\ntab_width = 3\r\n',
])('the first frame does not wait for %j', async (config) => {
  const { drawnWith, document } = await started(config);
  expect([drawnWith, document.option('tabWidth')]).toEqual([4, 3]);
});

test('a character set is known before the file is read', async () => {
  const { drawnWith, document } = await started('[*]\ncharset = latin1\n');
  expect([drawnWith, document.text.string()]).toEqual([undefined, 'Ã©']);
});
