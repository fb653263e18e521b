import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { startFtpServer } from '../support/ftp-server.ts';
import { inTerminal, runProgram } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const twtext = (line: string, options = {}) => runProgram(['twtext', ...line.split(' ')], options);
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

test("prints in the input's encoding and line ends, uncompressed", () => {
  const input = gzipSync(utf16('b\r\né\r\na\r\n'));
  expect(twtext('sort-lines --descending', { input }).bytes).toEqual(utf16('é\r\nb\r\na\r\n'));
});

test('in place, each file keeps its form, and one failure stops no other', () => {
  const cwd = scratchFolder({ 'a.gz': gzipSync(utf16('a\n')), same: 'SAME\n' });
  const { mtimeMs } = statSync(join(cwd, 'same'));
  expect(twtext('change-case --in-place absent a.gz same', { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: 'twtext: absent: no such file\n',
  });
  expect(gunzipSync(readFileSync(join(cwd, 'a.gz')))).toEqual(utf16('A\n'));
  expect(statSync(join(cwd, 'same')).mtimeMs).toBe(mtimeMs);
});

test('a damaged archive is neither printed nor saved', () => {
  const cut = gzipSync('some words\n'.repeat(9000)).subarray(0, -20);
  const cwd = scratchFolder({ 'cut.gz': cut });
  expect(twtext('change-case cut.gz', { cwd })).toMatchObject({ status: 2, stdout: '' });
  expect(twtext('change-case -i cut.gz', { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, 'cut.gz'))).toEqual(cut);
});

test.each([
  ['detab --width 0', 'whole number'],
  ['change-case --to sideways', 'upper, lower'],
  ['process-lines-containing', '--find'],
  ['sort-lines --pattern a(', 'a('],
  ['sort-lines --in-place', 'standard input'],
  ['sort-lines --encoding klingon', 'klingon'],
  ['sort-line', 'sort-lines'],
  ['educate-quotes --encoding iso-8859-1', '“'],
])('%s fails with one line', (line, cause) => {
  const { status, stdout, stderr } = twtext(line, { input: 'a "b"\n' });
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(cause);
});

test('info describes a file', () => {
  const cwd = scratchFolder({ 'a.py': utf16('x = 1\r\né') });
  expect(JSON.parse(twtext('info a.py', { cwd }).stdout)).toMatchObject({
    language: 'Python',
    encoding: 'utf-16le',
    lineEndings: 'crlf',
    lines: 2,
    words: 4,
    characters: 7,
  });
});

test('a line-wise command streams an endless pipe, and ends quietly when its reader does', () => {
  const line = 'yes ab | twtext change-case | head -2; exit ${PIPESTATUS[1]}';
  expect(runProgram(['bash', '-c', line])).toMatchObject({
    status: 0,
    stdout: 'AB\nAB\n',
    stderr: '',
  });
});

test('lines are printed as they arrive', async () => {
  const terminal = inTerminal('cat | twtext prefix-suffix-lines --prefix got:');
  terminal.type('one\r');
  await terminal.see('got:one');
  terminal.type('\x04');
  expect(await terminal.status).toBe(0);
});

test('a folder gives a patch, or with --in-place is changed', () => {
  const cwd = scratchFolder({ 'in/deep/a.txt': 'a\n', 'in/data': 'a\0\0\0' });
  expect(twtext('change-case in', { cwd }).stdout).toContain('-a\n+A\n');
  expect(twtext('change-case --in-place in', { cwd })).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(cwd, 'in/deep/a.txt'), 'utf8')).toBe('A\n');
  expect(readFileSync(join(cwd, 'in/data'), 'utf8')).toBe('a\0\0\0');
});

test('a file on a server is changed in place, and no message shows the password', async () => {
  const { host, folder } = await startFtpServer({ 'a.txt': 'b\na\n' });
  const url = `ftp://me:sesame@${host}`;
  const terminal = inTerminal(`twtext sort-lines --in-place ${url}/a.txt ${url}/absent`);
  await terminal.see('Send Unencrypted?');
  terminal.type('y\r');
  expect(await terminal.status).toBe(2);
  expect(readFileSync(join(folder, 'a.txt'), 'utf8')).toBe('a\nb\n');
  await terminal.see('no such file');
  expect(terminal.output()).not.toContain('sesame');
});

test('an option that would do nothing is refused', () => {
  const done = twtext('zap-gremlins --replacement _', { input: 'é' });
  expect(done).toMatchObject({ status: 2, stdout: '' });
  expect(done.stderr).toContain('--replacement would do nothing');
});
