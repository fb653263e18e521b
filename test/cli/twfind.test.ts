import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { startFtpServer } from '../support/ftp-server.ts';
import { inTerminal, runProgram } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const FILES = {
  'a b.txt': 'Cat cat\r\ncats\r\n',
  'in/c.gz': gzipSync('dog\ncat\n'),
  'in/d.md': 'dog\n',
  'in/e.bin': '\0\0\0\0\x01cat',
};

const twfind = (words: string, cwd = scratchFolder(FILES), input = '') =>
  runProgram(['twfind', ...words.split(' ')], { cwd, input });

test.each([
  ['cat .', './a b.txt:1: Cat cat\n./a b.txt:2: cats\n./in/c.gz:2: cat\n'],
  ['-nwS Cat .', './a b.txt:1\n'],
  ['-c cat .', '4\n'],
  ['-Rx cat .', 'Cat\ncat\ncat\n'],
  ['-g -r <\\1> c(at)s .', '<at>\n'],
  ['-CEw cat .', "tw +1 './a b.txt'\n"],
  ['-lZ --all-file-types cat in', 'in/c.gz\0in/e.bin\0'],
  ['-L cat in', 'in/d.md\n'],
  ['--name-pattern *.md --name-pattern *.txt dog .', './in/d.md:1: dog\n'],
])('twfind %s', (words, stdout) => {
  expect(twfind(words)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('with no path, the paths come from standard input', () => {
  expect(twfind('-l cat', undefined, 'a b.txt\r\nin\r\n').stdout).toBe('a b.txt\nin/c.gz\n');
  expect(twfind('-l0 cat', undefined, 'a b.txt\0').stdout).toBe('a b.txt\n');
});

test.each([
  ['cat gone', 'gone: no such file'],
  ['-g ( .', 'Missing )'],
  ['cat --write .', '--replace-with'],
  ['cat --filter Nope .', 'Nope'],
  ['--undo', 'no multi-file change'],
])('twfind %s fails with one line', (words, cause) => {
  const { status, stderr } = twfind(words);
  expect([status, stderr.split('\n').length]).toEqual([2, 2]);
  expect(stderr).toContain(cause);
});

test('a replacement is shown, made and taken back', () => {
  const folder = scratchFolder(FILES);
  expect(twfind('cat --replace-with a\\nb in', folder).stdout).toContain('-cat\n+a\n+b\n');
  expect(twfind('cats? -g --replace-with &\\n --write .', folder).stdout).toContain(
    '4 replacements in 2 files',
  );
  expect(readFileSync(`${folder}/a b.txt`, 'utf8')).toBe('Cat\r\n cat\r\n\r\ncats\r\n\r\n');
  expect(gunzipSync(readFileSync(`${folder}/in/c.gz`)).toString()).toBe('dog\ncat\n\n');
  expect(twfind('--undo').status).toBe(0);
  for (const [name, bytes] of Object.entries(FILES))
    expect(readFileSync(`${folder}/${name}`)).toEqual(Buffer.from(bytes));
});

test('a terminal never gets the escape sequences of a file or its name', async () => {
  const files = {
    'a\x1b]2;x\x07':
      'cat \x1b[2J \u009b1m and enough text to count as text, since it has few controls\n',
  };
  const terminal = inTerminal(
    'twfind cat; twfind -x -g "t.*"; twfind -E cat; twfind cat --replace-with dog',
    { files, env: { NO_COLOR: '1' } },
  );
  await terminal.status;
  await terminal.see('+dog ^[[2J');
  expect(terminal.output().replace(/\r\x1b\[K/g, '')).not.toMatch(/[\x07\x1b\x9b]/);
});

test('a folder on a server is searched, changed and restored', async () => {
  const { url, folder } = await startFtpServer({
    'in/a': 'cat\n',
    'in/b': 'cat',
    'in/.gitignore': 'b',
  });
  const terminal = inTerminal(
    `twfind cat --replace-with dog --write ${url}in && twfind dog ${url} && twfind --undo`,
  );
  expect(await terminal.status).toBe(0);
  await terminal.see('in/a:1: dog');
  await terminal.see('in 1 file');
  expect(readFileSync(`${folder}/in/a`, 'utf8')).toBe('cat\n');
});

test('--gui opens the results', async () => {
  const terminal = inTerminal('twfind --gui dog in', { files: FILES });
  await terminal.see('2 matches in 2 files');
  terminal.press('ctrl+q');
  expect(await terminal.status).toBe(0);
});

test('a file is read in the character set that EditorConfig gives it', () => {
  const folder = scratchFolder({
    '.editorconfig': '[*.old]\ncharset = latin1\n',
    'in/a.old': 'é\n',
    'in/b.new': 'é\n',
  });
  expect(twfind('é in', folder).stdout).toBe('in/b.new:1: é\n');
  expect(twfind('Ã© --replace-with ü --write in', folder).status).toBe(0);
  expect(readFileSync(`${folder}/in/a.old`, 'latin1')).toBe('ü\n');
});

test('files whose paths are not UTF-8 are searched, and named when they cannot be changed', () => {
  const folder = scratchFolder();
  const odd = (path: string) => Buffer.from(`${folder}/${path}`, 'latin1');
  mkdirSync(odd('\xe9'));
  writeFileSync(odd('\xe9/\xff'), 'cat\n');
  writeFileSync(odd('\xe9/packed'), gzipSync('cat\n'));
  expect(twfind('-c cat .', folder)).toMatchObject({ stdout: '2\n', stderr: '' });
  const { status, stderr } = twfind('cat --replace-with dog --write .', folder);
  expect(status).toBe(2);
  expect(stderr).toContain('not valid UTF-8');
});

test('the text files in a zip archive are searched, but not replaced in', () => {
  // A folder, in/wide (UTF-16, with "cat" on line 2) and bin (not text, with "cat").
  const zip = Buffer.from(
    'UEsDBBQAAAAAAAAAIQAAAAAAAAAAAAAAAAADAAAAaW4vUEsDBBQAAAAIAAAAIQChXR8gFAAAABIAAAAHAAAAaW4v' +
      'd2lkZfv/L4UhnyGdgZeBiyGZIZGhhAEAUEsDBBQAAAAIAAAAIQC2IoG8CgAAAAgAAAADAAAAYmluY2BgYGBMTiwB' +
      'AFBLAQIUAxQAAAAAAAAAIQAAAAAAAAAAAAAAAAADAAAAAAAAAAAAAACAAQAAAABpbi9QSwECFAMUAAAACAAAACEA' +
      'oV0fIBQAAAASAAAABwAAAAAAAAAAAAAAgAEhAAAAaW4vd2lkZVBLAQIUAxQAAAAIAAAAIQC2IoG8CgAAAAgAAAAD' +
      'AAAAAAAAAAAAAACAAVoAAABiaW5QSwUGAAAAAAMAAwCXAAAAhQAAAAAA',
    'base64',
  );
  const folder = scratchFolder({ 'a.zip': zip, 'cut.zip': zip.subarray(0, 99) });
  const { stdout, stderr } = twfind('cat .', folder);
  expect(stdout).toBe('./a.zip/in/wide:2: cat\n');
  expect(stderr).toMatch(/^twfind: .\/cut.zip: .*\n$/);
  expect(twfind('-C cat .', folder).status).toBe(1);
  expect(twfind('cat --replace-with dog --write .', folder).status).toBe(1);
});
