// Opens and saves a file over SFTP on loopback, beside OpenSSH's sftp. The argument is in MB.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { Text } from '../src/buffer/text.ts';
import { locate } from '../src/io/locate.ts';
import { readText } from '../src/io/read-text.ts';
import { writeText } from '../src/io/write-text.ts';
import { UNWATCHED } from '../src/runtime/job.ts';

const ROUNDS = 3;
const TARGET_RATIO = 3;

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts an sshd that `ssh/config` knows by any name. */
async function startServer(ssh: string) {
  const port = await freePort();
  mkdirSync(ssh);
  for (const name of ['host', 'user'])
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', join(ssh, name)]);
  const write = (name: string, ...lines: string[]) =>
    writeFileSync(join(ssh, name), `${lines.join('\n')}\n`);
  write('known_hosts', `[127.0.0.1]:${port} ${readFileSync(join(ssh, 'host.pub'))}`);
  write(
    'config',
    'HostName 127.0.0.1',
    `Port ${port}`,
    `User ${userInfo().username}`,
    `IdentityFile ${ssh}/user`,
    `UserKnownHostsFile ${ssh}/known_hosts`,
  );
  write(
    'sshd_config',
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${ssh}/host`,
    `AuthorizedKeysFile ${ssh}/user.pub`,
    'StrictModes no',
    'UsePAM yes',
    'PidFile none',
    'Subsystem sftp internal-sftp',
  );
  const server = spawn('/usr/sbin/sshd', ['-D', '-e', '-f', join(ssh, 'sshd_config')]);
  const [said] = await once(server.stderr, 'data');
  if (!String(said).includes('listening')) throw new Error(`sshd did not start: ${said}`);
  return server;
}

/** The best of several rounds, in milliseconds. */
async function best(work: (round: number) => unknown): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await work(round);
    times.push(performance.now() - start);
  }
  return Math.min(...times);
}

async function measure(home: string, megabytes: number): Promise<void> {
  process.env.HOME = home;
  const [path, copy] = [join(home, 'far.txt'), join(home, 'near.txt')];
  const content = randomBytes(megabytes * 750_000)
    .toString('base64')
    .replaceAll('/', '\n');
  writeFileSync(path, content);
  const server = await startServer(join(home, '.ssh'));
  try {
    const input = `get ${path} ${copy}\nput ${copy} ${path}\n`;
    const theirs = await best(() =>
      execFileSync('sftp', ['-q', '-F', join(home, '.ssh/config'), '-b', '-', 'box'], { input }),
    );
    const ours = await best(async (round) => {
      // Another name makes another connection, so each round logs in as sftp does.
      const location = locate(`box${round}:${path}`);
      const { text, form } = await readText(location, {}, UNWATCHED);
      await writeText(location, Text.of('x').concat(text), form, UNWATCHED);
    });
    if (readFileSync(path, 'latin1') !== 'x'.repeat(ROUNDS) + content)
      throw new Error('The saved file is wrong');
    console.log(`sftp, get and put ${megabytes} MB: ${theirs.toFixed(0)} ms`);
    console.log(`tw, open and save ${megabytes} MB: ${ours.toFixed(0)} ms`);
    console.log(`ratio: ${(ours / theirs).toFixed(2)} (target: ${TARGET_RATIO} or less)`);
    if (ours > TARGET_RATIO * theirs) process.exitCode = 1;
  } finally {
    server.stderr.destroy();
    server.kill();
  }
}

const home = mkdtempSync(join(tmpdir(), 'tw-bench-'));
void measure(home, Number(process.argv[2] ?? 50)).finally(() => rmSync(home, { recursive: true }));
