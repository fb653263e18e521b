import { createHash, createHmac } from 'node:crypto';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import ssh2, { type ParsedKey } from 'ssh2';
import { describe, expect, onTestFinished, test } from 'vitest';
import { locate } from '../../../../src/io/locate.ts';
import { Cancelled } from '../../../../src/runtime/errors.ts';
import { answerWith, contentsAt, setVariable } from '../../../support/locations.ts';
import { scratchFolder, writeFiles } from '../../../support/scratch.ts';
import { makeKey, startSftpServer, type SftpOptions } from '../../../support/sftp-server.ts';

const ssh = (name = '') => join(homedir(), '.ssh', name);

async function serve(options?: SftpOptions) {
  const server = await startSftpServer({ f: 'text' }, options);
  return {
    ...server,
    name: `[127.0.0.1]:${server.port}`,
    open: () => contentsAt(locate(`${server.host}:f`)),
    configure: (line: string) => appendFileSync(ssh('config'), `${line}\n`),
  };
}

describe('host keys', () => {
  test('an unknown one shows its fingerprint, and is recorded once trusted', async () => {
    const { open, name, hostKey } = await serve({ isKnown: false });
    writeFiles(ssh(), { known_hosts: '# no line end' });
    const asked = answerWith(false, true);
    await expect(open()).rejects.toThrow(Cancelled);
    expect(await open()).toBe('text');
    const digest = createHash('sha256').update(hostKey.split(' ')[1]!, 'base64').digest('base64');
    expect(asked[0]!.lines).toContain(`SHA256:${digest.slice(0, -1)}`);
    expect(readFileSync(ssh('known_hosts'), 'utf8')).toBe(`# no line end\n${name} ${hostKey}\n`);
  });

  test('an unknown one is refused with nobody to ask', async () => {
    const { open } = await serve({ isKnown: false });
    await expect(open()).rejects.toThrow(/host key \(SHA256:.*no terminal/);
  });

  test('StrictHostKeyChecking decides without asking', async () => {
    const strict = await serve({ isKnown: false });
    strict.configure('StrictHostKeyChecking yes');
    const lax = await serve({ isKnown: false });
    lax.configure('StrictHostKeyChecking accept-new');
    await expect(strict.open()).rejects.toThrow('StrictHostKeyChecking');
    expect(await lax.open()).toBe('text');
  });

  test.each([
    [
      'changed',
      (name: string) => `\n${name} ${makeKey().line}`,
      /host key has changed.*known_hosts:2/,
    ],
    ['revoked', (name: string, key: string) => `${name} ${key}\n@revoked * ${key}`, /revoked/],
  ])('a %s one is refused without a question', async (_kind, known, message) => {
    const { open, name, hostKey } = await serve();
    writeFiles(ssh(), { known_hosts: known(name, hostKey) });
    const asked = answerWith(true);
    await expect(open()).rejects.toThrow(message);
    expect(asked).toEqual([]);
  });

  test.each([
    [
      'a hashed name',
      (name: string) => `|1|c2FsdA==|${createHmac('sha1', 'salt').update(name).digest('base64')}`,
    ],
    ['a pattern', () => 'other,[127.0.0.?]:*'],
    ['the name without its port', () => '127.0.0.1'],
    ['a line after an old key', (name: string) => `${name} ${makeKey().line}\r\n${name}`],
  ])('one is found under %s', async (_kind, names) => {
    const { open, name, hostKey } = await serve();
    writeFiles(ssh(), { known_hosts: `${names(name)} ${hostKey} comment\r\n` });
    expect(await open()).toBe('text');
  });

  test('a negated pattern rules a line out', async () => {
    const { open, name, hostKey } = await serve();
    writeFiles(ssh(), { known_hosts: `[*,!${name} ${hostKey}\n` });
    await expect(open()).rejects.toThrow('unknown');
  });
});

describe('logging in', () => {
  test('a refusal names the host, the user and what the server takes', async () => {
    const { open, host } = await serve();
    writeFiles(ssh(), { [host]: makeKey().secret });
    await expect(open()).rejects.toThrow(
      `${host}: the login as me was refused (the server takes publickey)`,
    );
  });

  test('a passphrase is asked for until right, and not again on reconnecting', async () => {
    const { open, dropConnections } = await serve({ userKey: makeKey('phrase') });
    const asked = answerWith('wrong', 'phrase');
    await open();
    dropConnections();
    expect([await open(), asked.length]).toEqual(['text', 2]);
  });

  test('no passphrase is asked for a key that the server would not take', async () => {
    const { open, host, configure } = await serve();
    writeFiles(ssh(), { good: readFileSync(ssh(host)), [host]: makeKey('phrase').secret });
    configure('IdentityFile ~/.ssh/good');
    const asked = answerWith();
    expect([await open(), asked]).toEqual(['text', []]);
  });

  test('the agent signs', async () => {
    const userKey = makeKey();
    const { open, host } = await serve({ userKey });
    rmSync(ssh(host));
    const key = ssh2.utils.parseKey(userKey.secret) as ParsedKey;
    const agent = createServer((socket) => {
      const protocol = new ssh2.AgentProtocol(false);
      protocol.on('identities', (request) => protocol.getIdentitiesReply(request, [key]));
      protocol.on('sign', (request, _key, data) => protocol.signReply(request, key.sign(data)));
      socket
        .on('error', () => {})
        .pipe(protocol)
        .pipe(socket);
    });
    setVariable('SSH_AUTH_SOCK', join(scratchFolder(), 'a'));
    await new Promise<void>((resolve) => agent.listen(process.env.SSH_AUTH_SOCK, resolve));
    onTestFinished(() => void agent.close());
    expect(await open()).toBe('text');
  });

  test.each<[SftpOptions['steps'], string[]]>([
    [['password'], ['wrong', 'sesame']],
    [['keyboard-interactive'], ['sesame', '1234']],
    [['publickey', 'password'], ['sesame']],
    [['password', 'publickey'], ['sesame']],
  ])('by %j', async (steps, answers) => {
    const { open } = await serve({ steps });
    const asked = answerWith(...answers);
    expect([await open(), asked.length]).toEqual(['text', answers.length]);
  });

  test('three wrong passwords end it, and none is in the message', async () => {
    const { open } = await serve({ steps: ['password'] });
    answerWith('guess', 'guess', 'guess', 'sesame');
    await expect(open()).rejects.toThrow(/^(?!.*guess).*login as me was refused/);
  });

  test('dismissing a passphrase asks nothing more', async () => {
    const userKey = makeKey('phrase');
    const { open, configure } = await serve({ userKey });
    writeFiles(ssh(), { second: userKey.secret });
    configure('IdentityFile ~/.ssh/second');
    const asked = answerWith();
    await expect(open()).rejects.toThrow(Cancelled);
    expect(asked).toHaveLength(1);
  });

  test('dismissing the question cancels', async () => {
    const { open } = await serve({ steps: ['password'] });
    answerWith();
    await expect(open()).rejects.toThrow(Cancelled);
  });
});

describe('proxies', () => {
  test('ProxyJump passes through each host', async () => {
    const [first, second, last] = [await serve(), await serve(), await serve()];
    last.configure(`ProxyJump ${first.host},me@${second.host}`);
    expect(await last.open()).toBe('text');
    expect([first.connectionCount(), second.connectionCount()]).toEqual([1, 1]);
  });

  test('a ProxyJump to itself is an error', async () => {
    const { open, host, configure } = await serve();
    configure(`ProxyJump ${host}`);
    await expect(open()).rejects.toThrow('circle');
  });

  test('ProxyCommand carries the connection', async () => {
    const { open, configure } = await serve();
    const relay = `process.stdin.pipe(net.connect(%p, "%h")).pipe(process.stdout)`;
    configure(`ProxyCommand "${process.execPath}" -e '${relay}'`);
    expect(await open()).toBe('text');
  });

  test('a failing ProxyCommand is quoted', async () => {
    const { open, configure } = await serve();
    configure('ProxyCommand echo no route >&2');
    await expect(open()).rejects.toThrow('ProxyCommand ended: no route');
  });

  test("a URL's user never becomes shell syntax", async () => {
    const { host, configure } = await serve();
    configure('ProxyCommand echo %r');
    await expect(contentsAt(locate(`sftp://$(true)@${host}/f`))).rejects.toThrow('not safe');
  });
});
