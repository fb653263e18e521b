import { appendFileSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram } from '../../../../src/io/local/paths.ts';
import { locate } from '../../../../src/io/locate.ts';
import { contentsAt, fakeProgram, saveTo, setVariable } from '../../../support/locations.ts';
import { writeFiles } from '../../../support/scratch.ts';
import { startSftpServer } from '../../../support/sftp-server.ts';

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
