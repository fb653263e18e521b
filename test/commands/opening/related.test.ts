import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { editorOn } from '../../support/commands.ts';
import { marked, parseMarked } from '../../support/marked-text.ts';
import { scratchFolder, writeFiles } from '../../support/scratch.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

const PROJECT = {
  '.git/HEAD': '',
  'include/main.h': 'one\ntwo\n',
  'src/my notes.txt': 'notes',
  'src/page.css': '',
  'src/page.html': '',
  'src/stdio.h': 'ours',
  'system/stdio.h': 'theirs',
};

async function editing(name: string, content: string) {
  const { text, selection } = parseMarked(content);
  const folder = scratchFolder({ ...PROJECT, [name]: text });
  const { editor, commands } = editorOn('|');
  editor.settings.override('searchPaths', [join(folder, 'system')]);
  await commands.run('open', { path: join(folder, name) });
  editor.view.select(selection);
  return { editor, commands };
}

test.each([
  ['see ma|in.h:2:2: error', 'one\nt|wo\n'],
  ['see ma|in.h.', '|one\ntwo\n'],
  ['[main|.h:2', 'one\n|two\n'],
  ['|main.h(2,3): warning', 'one\ntw|o\n'],
  ['File "../include/m|ain.h", line 2, in f', 'one\n|two\n'],
  ['+++ b/include/main.h|', '|one\ntwo\n'],
  ['"my no|tes.txt"', '|notes'],
  ['"look at ma|in.h now"', '|one\ntwo\n'],
  ['#include "std|io.h"', '|ours'],
  ['#include <std|io.h>', '|theirs'],
])('Open Selection on %j shows %j', async (content, shown) => {
  const { editor, commands } = await editing('src/main.c', content);
  await commands.run('open-selection');
  expect(marked(editor.view)).toBe(shown);
});

test('Open Selection takes no word with a colon for a server', async () => {
  const { commands } = await editing('src/main.c', '[std::vector|');
  await expect(commands.run('open-selection')).rejects.toThrow('No file is called std::vector');
});

test('Open Selection follows a URL, and then looks beside the file on the server', async () => {
  const { url } = await startSftpServer({ 'dir/a': 'b.txt', 'dir/b.txt': 'far' });
  const { editor, commands } = editorOn(`(see |${url}dir/a).`);
  await commands.run('open-selection');
  await commands.run('open-selection');
  expect(editor.document.location?.id).toBe(`${url}dir/b.txt`);
});

test.each([
  ['src/main.c', '|', 'main.h'],
  ['src/page.js', '|', 'page.css'],
  ['src/main.c', '|// -*- x-counterpart: page.html -*-', 'page.html'],
])('the counterpart of %s holding %j is %s', async (name, content, counterpart) => {
  const { editor, commands } = await editing(name, content);
  await commands.run('open-counterpart');
  expect(editor.document.name).toBe(counterpart);
});

test("a language module's flags say which file is the header", async () => {
  const module = `{ BBEditDocumentType = CodelessLanguageModule; BBLMLanguageCode = Tale;
    BBLMSuffixMap = (
      { BBLMLanguageSuffix = ".tale"; BBLMIsSourceKind = YES; },
      { BBLMLanguageSuffix = ".HTML"; BBLMIsHeaderKind = YES; }
    ); }`;
  writeFiles(configPath(), { 'languages/tale.plist': module });
  const { editor, commands } = await editing('page.tale', '|');
  await commands.run('open-counterpart');
  expect(editor.document.name).toBe('page.html');
});
