import { createPrivateKey } from 'node:crypto';
import { appendFileSync, chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../../../src/io/local/paths.ts';
import { locate } from '../../../../src/io/locate.ts';
import {
  answerWith,
  contentsAt,
  fakeProgram,
  saveTo,
  setVariable,
} from '../../../support/locations.ts';
import { scratchFolder, writeFiles } from '../../../support/scratch.ts';
import { makeKey, startSftpServer } from '../../../support/sftp-server.ts';

const ssh = (name = '') => join(homedir(), '.ssh', name);
const REFUSING = 'echo "$@" >"$0.words"; echo "Permission denied (publickey)." >&2; exit 255';

test.skipIf(!findProgram('ssh'))('the system ssh carries a session that calls for it', async () => {
  const { host, port, folder, hostKey } = await startSftpServer({}, { isKnown: false });
  const real = findProgram('ssh');
  // Only ssh is told of the host's key, so tw cannot have connected by itself.
  writeFiles(ssh(), { theirs: `[127.0.0.1]:${port} ${hostKey}\n` });
  fakeProgram(
    'ssh',
    `chmod 600 ${ssh(host)}; exec ${real} -i ${ssh(host)} -oUserKnownHostsFile=${ssh('theirs')} "$@"`,
  );
  appendFileSync(ssh('config'), ` ControlPath ${ssh('socket')}\n`);
  const text = 'a line of text\n'.repeat(40_000);
  await saveTo(locate(`${host}:f`), text);
  expect(readFileSync(join(folder, 'f'), 'utf8') === text).toBe(true);
  expect((await contentsAt(locate(`${host}:f`))) === text).toBe(true);
});

test.each([
  ['a certificate', (host: string) => ({ [`${host}-cert.pub`]: '' })],
  ['a security key', (host: string) => ({ [`${host}.pub`]: 'sk-ssh-ed25519@openssh.com AAAA' })],
  ['a PKCS #8 key', () => ({ pkcs8: '-----BEGIN PRIVATE KEY-----\n' })],
  ['a host authority', () => ({ known_hosts2: '@cert-authority * ssh-ed25519 AAAAC3Nz' })],
])('with %s, ssh is tried first, and tw connects if it fails', async (_name, filesFor) => {
  const { host } = await startSftpServer({ f: 'text' });
  const folder = fakeProgram('ssh', REFUSING);
  writeFiles(ssh(), filesFor(host));
  appendFileSync(ssh('config'), ` IdentityFile ${ssh('pkcs8')}\n`);
  expect(await contentsAt(locate(`me@${host}:f`))).toBe('text');
  expect(readFileSync(join(folder, 'ssh.words'), 'utf8')).toContain(`-l me -s -- ${host} sftp`);
});

test('after a refusal ssh gets to try the agent, and both causes are named', async () => {
  const { host } = await startSftpServer();
  setVariable('SSH_AUTH_SOCK', join(fakeProgram('ssh', REFUSING), 'no-agent'));
  await expect(contentsAt(locate(`other@${host}:f`))).rejects.toThrow(
    /login as other was refused .*; ssh ended: Permission denied/,
  );
});

test('ssh gets to try a server with which tw shares no algorithm', async () => {
  const { host } = await startSftpServer(
    {},
    { algorithms: { kex: ['diffie-hellman-group1-sha1'] } },
  );
  fakeProgram('ssh', REFUSING);
  await expect(contentsAt(locate(`${host}:f`))).rejects.toThrow(
    /no matching key exchange.*; ssh ended/,
  );
});

describe.skipIf(!findProgram('ssh'))("the system ssh's questions", () => {
  async function serverForSsh(options = {}) {
    const server = await startSftpServer({ f: 'text' }, options);
    appendFileSync(ssh('config'), ` ControlPath ${ssh('socket')}\n`);
    chmodSync(ssh(server.host), 0o600);
    return { ...server, file: locate(`${server.host}:f`) };
  }

  test('a passphrase is asked for until right, and nothing is left behind', async () => {
    const userKey = makeKey();
    const { host, file } = await serverForSsh({ userKey });
    const locking = { type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'a "b" $c' };
    writeFileSync(ssh(host), createPrivateKey(userKey.secret).export(locking));
    const temporary = scratchFolder();
    setVariable('TMPDIR', temporary);
    const asked = answerWith('wrong', locking.passphrase);
    expect(await contentsAt(file)).toBe('text');
    const question = { label: expect.stringContaining('passphrase'), isSecret: true };
    expect(asked).toMatchObject([question, question]);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test('a password is not asked for again on reconnecting', async () => {
    const { file, dropConnections, connectionCount } = await serverForSsh({ steps: ['password'] });
    const asked = answerWith('sesame');
    await contentsAt(file);
    dropConnections();
    expect([await contentsAt(file), asked.length, connectionCount()]).toEqual(['text', 1, 2]);
  });

  test('a refused login is not begun again by tw', async () => {
    const { file } = await serverForSsh({ steps: ['password'] });
    const asked = answerWith('one', 'two', 'three');
    await expect(contentsAt(file)).rejects.toThrow('Permission denied');
    expect(asked).toHaveLength(3);
  });

  test('an unknown host key is refused with nobody to ask, and recorded after a yes', async () => {
    const { file, hostKey } = await serverForSsh({ isKnown: false });
    await expect(contentsAt(file)).rejects.toThrow('host key');
    const asked = answerWith(false, true);
    await expect(contentsAt(file)).rejects.toThrow('Cancelled');
    expect(await contentsAt(file)).toBe('text');
    expect(asked.map(({ lines }) => /SHA256:/.test(String(lines)))).toEqual([true, true]);
    expect(readFileSync(ssh('known_hosts'), 'utf8')).toContain(hostKey);
  });

  test('a changed host key is refused whatever StrictHostKeyChecking says', async () => {
    const { file, port } = await serverForSsh();
    appendFileSync(ssh('config'), ' StrictHostKeyChecking no\n');
    writeFileSync(ssh('known_hosts'), `[127.0.0.1]:${port} ${makeKey().line}\n`);
    await expect(contentsAt(file)).rejects.toThrow('host key has changed');
  });

  test("a ProxyCommand can ask, and is never given the host's password", async () => {
    const jump = await startSftpServer({}, { steps: ['password'] });
    const { host } = await startSftpServer({ f: 'text' });
    const command = `ssh -F ${ssh('config')} -oUserKnownHostsFile=${ssh('known_hosts')} -W %h:%p`;
    appendFileSync(ssh('config'), ` ProxyCommand ${command} ${jump.host}\n`);
    const asked = answerWith('sesame');
    expect(await contentsAt(locate(`sftp://me:sesame@${host}/f`))).toBe('text');
    expect(asked).toMatchObject([{ label: "me@127.0.0.1's password" }]);
  });
});
