import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { startFtpServer } from '../support/ftp-server.ts';
import { inTerminal, runProgram } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

function shell(command: string, files = {}) {
  const cwd = scratchFolder(files);
  return {
    ...runProgram(['bash', '-c', command], { cwd }),
    read: (name) => readFileSync(join(cwd, name)),
  };
}

const PAIR = { a: 'one\ntwo\n', b: 'one\nTwo\n' };

test('without a terminal it prints a patch', () => {
  expect(shell('twdiff a b', PAIR)).toMatchObject({
    status: 1,
    stdout: '--- a\n+++ b\n@@ -1,2 +1,2 @@\n one\n-two\n+Two\n',
  });
});

test.each([
  ['twdiff -i a b', 0, ''],
  ['twdiff --ignore-case --case-sensitive -q a b', 1, 'Files a and b differ'],
  ['twdiff --reverse -U 0 a b', 1, '@@ -2 +2 @@\n-Two\n+two'],
  ['twdiff --ignore-spaces a <(printf " one\\ntwo \\n")', 0, ''],
  ['cat a | twdiff - b', 1, '+Two'],
  ['twdiff /dev/null a', 1, '+one'],
  ['twdiff a in', 1, '+++ in/a'],
  ['twdiff a a.gz', 0, ''],
  ['twdiff a wide', 0, ''],
  ['twdiff --ignore-line-endings a mac', 0, ''],
  ['twdiff a binary', 1, 'Binary files a and binary differ'],
])('%s', (command, status, printed) => {
  const done = shell(command, {
    ...PAIR,
    'in/a': 'other\n',
    'a.gz': gzipSync(PAIR.a),
    wide: Buffer.from(`\ufeff${PAIR.a}`, 'utf16le'),
    mac: 'one\rtwo\r',
    binary: Buffer.from([0, 0, 0, 0, 0x89, 1, 2, 0, 0xff]),
  });
  expect(done).toMatchObject({ status, stderr: '' });
  expect(done.stdout).toContain(printed);
});

test.each([
  ['twdiff a', 'expected two'],
  ['twdiff a missing', 'missing: no such file or folder'],
  ['twdiff b in', 'in/b: no such file or folder'],
  ['twdiff --nonsense a b', 'unknown option'],
  ['twdiff a cut.gz', 'cut.gz'],
])('%s fails in one line', (command, cause) => {
  const { status, stderr } = shell(command, {
    ...PAIR,
    'in/a': '',
    'cut.gz': gzipSync(PAIR.a).subarray(0, 16),
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^twdiff: .*\n$/);
  expect(stderr).toContain(cause);
});

test.each([
  ['a BOM', (text) => Buffer.from(`\ufeff${text}`)],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
])('patch accepts the output for files with %s', (_name, stored) => {
  const files = {
    a: stored('Le café est déjà prêt.\nfin\n'),
    b: stored('Le thé est déjà prêt.\nfin\n'),
  };
  expect(shell('twdiff a b | patch --binary a', files).read('a')).toEqual(files.b);
});

test('patch turns one folder into the other, past a FIFO and a loop of links', () => {
  const files = { 'a/x y': '1\n', 'b/x y': '2\n', 'a/gone': 'g\n', 'b/sub/added': 'n' };
  const done = shell(
    'mkfifo a/fifo; ln -s .. b/sub/up; twdiff a b > p; echo $?; rm a/fifo b/sub/up; patch -s -d a -p1 < p; twdiff a b',
    files,
  );
  expect(done).toMatchObject({ status: 0, stdout: '2\n' });
  expect(done.stderr).toContain('fifo is not a regular file');
});

test('a patch on a terminal spells out escape sequences', async () => {
  const terminal = inTerminal('twdiff -u a b', {
    files: { a: 'x\n', b: 'say \x1b]0;title\x07 it\n' },
  });
  await terminal.see('+say ^[]0;title^G it');
  expect(await terminal.status).toBe(1);
});

test('git difftool opens each pair side by side', async () => {
  const git = 'git -c user.name=t -c user.email=t@example.invalid';
  const terminal = inTerminal(
    `git init -q; git add a; ${git} commit -qm a; echo changed > a; git difftool -y -x twdiff`,
    { files: PAIR },
  );
  await terminal.see('Difference 1 of 1');
  expect(terminal.screen.text).toMatch(/one.*changed/);
  terminal.press('ctrl+q');
  expect(await terminal.status).toBe(0);
});

test('side by side, the status says that the files differed', async () => {
  const terminal = inTerminal('twdiff <(cat a) b', { files: PAIR });
  await terminal.see('Difference 1 of 1');
  terminal.press('ctrl+q');
  expect(await terminal.status).toBe(1);
});

test('a folder on a server is compared after a question on the terminal, with no password shown', async () => {
  const { host } = await startFtpServer({ 'site/page': 'theirs\n' });
  const terminal = inTerminal(`twdiff -u ftp://me:sesame@${host}/site here`, {
    files: { 'here/page': 'mine\n' },
  });
  await terminal.see('[y/N]');
  terminal.type('y\r');
  await terminal.see('-theirs');
  expect(await terminal.status).toBe(1);
  expect(terminal.output()).not.toContain('sesame');
});

test('a file on a server opens side by side', async () => {
  const { url } = await startFtpServer({ page: 'theirs\n' });
  const terminal = inTerminal(`twdiff ${url}page page`, { files: { page: 'mine\n' } });
  await terminal.see('Difference 1 of 1');
  expect(terminal.screen.text).toMatch(/theirs.*mine/);
});
