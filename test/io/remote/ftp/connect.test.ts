import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { locate } from '../../../../src/io/locate.ts';
import { listedTime } from '../../../../src/io/remote/ftp/listing.ts';
import { netrcEntry } from '../../../../src/io/remote/ftp/netrc.ts';
import { lookUpPassword } from '../../../../src/io/remote/keychain.ts';
import { installRemoteQuestions } from '../../../../src/io/remote/questions.ts';
import { Cancelled } from '../../../../src/runtime/errors.ts';
import { statePath } from '../../../../src/runtime/folders.ts';
import { startFtpServer } from '../../../support/ftp-server.ts';
import { answerWith, contentsAt, fakeProgram, saveTo } from '../../../support/locations.ts';
import { writeFiles } from '../../../support/scratch.ts';

const serve = () => startFtpServer({ f: 'text' });
const open = (url: string) => contentsAt(locate(url));

test('a password is sent unencrypted only after a yes, which is remembered without it', async () => {
  const { host, commands, dropConnections } = await serve();
  const url = `ftp://me:sesame@${host}/f`;
  await expect(open(url)).rejects.toThrow('would be sent unencrypted');
  const asked = answerWith(false, true);
  await expect(open(url)).rejects.toThrow(Cancelled);
  expect(commands.join()).not.toContain('sesame');
  await open(url);
  dropConnections();
  expect([await open(locate(url).id), asked.length]).toEqual(['text', 2]);
  expect(readFileSync(statePath('unencrypted-logins.json'), 'utf8')).not.toContain('sesame');
});

test('a refused login names the host, and not the password even if the server does', async () => {
  const { host } = await serve();
  answerWith(true, 'guess1', 'guess2', 'guess3');
  await expect(open(`ftp://me@${host}/f`)).rejects.toThrow(
    `Could not connect to ${host}: the login as me was refused ("530 *** is wrong")`,
  );
});

test('a server that hangs up while the password is typed is dialled again', async () => {
  const { host, dropConnections } = await serve();
  installRemoteQuestions({
    confirm: async () => true,
    async prompt() {
      dropConnections();
      return setTimeout(100, { text: 'sesame' });
    },
  });
  onTestFinished(() => installRemoteQuestions(undefined));
  expect(await open(`ftp://me@${host}/f`)).toBe('text');
});

test('~/.netrc gives the user and the password', async () => {
  const { url, commands } = await serve();
  writeFiles(homedir(), { '.netrc': 'machine 127.0.0.1 login me password sesame' });
  answerWith(true);
  await open(`${url}f`);
  expect(commands).toContain('PASS sesame');
});

test('~/.netrc may have comments, macros, quotes and a default', () => {
  const text =
    '# machine a\r\nmacdef init\r\nmachine a login no\r\n\r\nmachine A login x password "p \\"q"\r\nmachine a login y password #z\r\ndefault login d';
  writeFiles(homedir(), { '.netrc': text });
  expect(netrcEntry('a', undefined)).toMatchObject({ login: 'x', password: 'p "q' });
  expect(netrcEntry('a', 'y')?.password).toBe('#z');
  expect([netrcEntry('b', undefined)?.login, netrcEntry('b', 'y')]).toEqual(['d', undefined]);
});

test.skipIf(process.platform === 'darwin')(
  'a password goes to the keychain if asked, by standard input',
  async () => {
    const folder = fakeProgram(
      'secret-tool',
      'echo "$@" >>"$0.log"; if [ "$1" = store ]; then cat >"$0.kept"; else cat "$0.kept"; fi',
    );
    const { host } = await serve();
    const asked = answerWith(true, { text: 'sesame', useKeychain: true });
    await open(`ftp://me@${host}/f`);
    expect(asked[1]).toMatchObject({ isSecret: true, offersKeychain: true });
    expect(await lookUpPassword(`ftp://me@${host}`)).toBe('sesame');
    expect(readFileSync(join(folder, 'secret-tool.log'), 'utf8')).not.toContain('sesame');
  },
);

test('ftps never falls back to no encryption', async () => {
  const { host, commands } = await serve();
  await expect(open(`ftps://me:sesame@${host}/f`)).rejects.toThrow('does not offer TLS');
  expect(commands.join()).not.toMatch(/USER|sesame/);
});

test('a line break in a name never becomes a second command', async () => {
  const { url, commands } = await serve();
  await expect(saveTo(locate(`${url}a%0D%0ADELE f`), '')).rejects.toThrow('line break');
  expect(commands.join()).not.toContain('DELE');
});

test.each([
  ['Mar 05 2019', '2019-03-05T00:00'],
  ['Jan 02 10:30', '2024-01-02T10:30'],
  ['Dec 30 10:30', '2023-12-30T10:30'],
  ['04-27-21 09:09PM', '2021-04-27T21:09'],
])('a listing in January 2024 means by %j the time %s', (text, time) => {
  expect(listedTime(text, Date.UTC(2024, 0, 10))).toBe(Date.parse(`${time}Z`));
});
