import { connect, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import ssh2, { type Client, type ServerHostKeyAlgorithm, type SFTPWrapper } from 'ssh2';
import { Cancelled, causeOf, UserError } from '../../../runtime/errors.ts';
import { parseAddress, type Account } from '../address.ts';
import { NobodyToAsk } from '../questions.ts';
import { ConnectionLost, networkCause, timeoutSeconds, type Session } from '../session.ts';
import { Askpass } from './askpass.ts';
import { runCarrier } from './carrier.ts';
import { HostOptions } from './config-file.ts';
import { KnownHost } from './known-hosts.ts';
import { Link } from './link.ts';
import { Login, LoginRefused } from './login.ts';
import { SftpSession } from './sftp-session.ts';
import { needsSystemSsh, sftpThroughSystemSsh } from './system-ssh.ts';

const MOST_JUMPS = 10;

/** Each algorithm, best first, with the type of key that it signs with. */
const HOST_KEY_ALGORITHMS: [ServerHostKeyAlgorithm, string][] = [
  ['ssh-ed25519', 'ssh-ed25519'],
  ['ecdsa-sha2-nistp256', 'ecdsa-sha2-nistp256'],
  ['ecdsa-sha2-nistp384', 'ecdsa-sha2-nistp384'],
  ['ecdsa-sha2-nistp521', 'ecdsa-sha2-nistp521'],
  ['rsa-sha2-512', 'ssh-rsa'],
  ['rsa-sha2-256', 'ssh-rsa'],
  ['ssh-rsa', 'ssh-rsa'],
];

/** The server insists on an algorithm that ssh2 lacks, such as a post-quantum key exchange. */
class NoCommonAlgorithm extends UserError {}

/**
 * Connects by itself, since it can then reconnect without asking again. The system's ssh goes
 * first where the configuration calls for it, and last where it might know another way in.
 */
export async function connectSftp(account: Account, signal: AbortSignal): Promise<Session> {
  const options = new HostOptions(account);
  const askpass = new Askpass(account, options);
  const bySsh = (asker?: Askpass) =>
    sessionOver((link) => sftpThroughSystemSsh(account, options, link, asker), signal);
  const byItself = () => sessionOver((link) => ownSftp(account, link), signal);
  const startsWithSsh = needsSystemSsh(options);
  try {
    return await (startsWithSsh ? bySsh(askpass) : byItself());
  } catch (first) {
    // Whichever way goes second must not put the same questions again.
    const hasHope =
      (startsWithSsh && !askpass.hasAsked) ||
      first instanceof NoCommonAlgorithm ||
      (first instanceof LoginRefused && first.leavesHopeForSsh);
    if (first instanceof Cancelled || !hasHope) throw first;
    const asker = first instanceof LoginRefused ? undefined : askpass;
    return (startsWithSsh ? byItself() : bySsh(asker)).catch((second: unknown) => {
      const isAlike = first instanceof NobodyToAsk && second instanceof NobodyToAsk;
      if (second instanceof Cancelled || isAlike) throw second;
      const [own, system] = startsWithSsh ? [second, first] : [first, second];
      throw new UserError(`${causeOf(own)}; ${causeOf(system)}`);
    });
  }
}

async function sessionOver(
  start: (link: Link) => Promise<SFTPWrapper>,
  signal: AbortSignal,
): Promise<Session> {
  if (signal.aborted) throw new Cancelled();
  const link = new Link();
  signal.addEventListener('abort', () => link.fail(new Cancelled()));
  try {
    const sftp = await start(link);
    link.connected.emit();
    return await SftpSession.over(sftp, link);
  } catch (error) {
    link.fail(error as Error);
    throw error;
  }
}

async function ownSftp(account: Account, link: Link): Promise<SFTPWrapper> {
  const client = await reach(account, link, undefined, 0);
  link.seconds = timeoutSeconds();
  return link.wait((resolve, reject) => {
    client.sftp((error, opened) =>
      error ? reject(new UserError(`SFTP did not start: ${error.message}`)) : resolve(opened),
    );
  });
}

/** Logs in to `account`: through `via` if given, and else as its configuration says. */
async function reach(
  account: Account,
  link: Link,
  via: Client | undefined,
  depth: number,
): Promise<Client> {
  if (depth > MOST_JUMPS) throw new UserError('ProxyJump leads in a circle');
  const options = new HostOptions(account);
  let through = via;
  for (const jump of via ? [] : jumpsOf(options)) {
    through = await reach(jump, link, through, depth + 1).catch((error: unknown) => {
      if (error instanceof Cancelled || depth > 0) throw error;
      throw new UserError(`at the jump host ${jump.host}, ${causeOf(error)}`);
    });
  }
  link.seconds = Number(options.word('connecttimeout')) || timeoutSeconds();
  const command = options.text('proxycommand') ?? 'none';
  if (through) return logIn(account, options, link, await tunnel(through, options, link));
  const socket =
    command === 'none'
      ? await dial(options, link)
      : runProxy(options.command(command), link, new Askpass(account, options));
  return logIn(account, options, link, socket);
}

function jumpsOf(options: HostOptions): Account[] {
  const jumps = options.word('proxyjump') ?? 'none';
  if (jumps === 'none') return [];
  return options
    .path(jumps)
    .split(',')
    .map((jump) => parseAddress(`sftp://${jump.replace(/^ssh:\/\//, '')}`)!.account);
}

function dial({ host, port }: HostOptions, link: Link): Promise<Socket> {
  return link.wait((resolve) => {
    const socket = connect({
      host,
      port,
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: 60_000,
    });
    link.own(() => socket.destroy());
    socket.unref().on('connect', () => resolve(socket));
    socket.on('error', (error) => link.fail(new ConnectionLost(networkCause(error))));
  });
}

function tunnel(through: Client, { host, port }: HostOptions, link: Link): Promise<Duplex> {
  return link.wait((resolve, reject) => {
    through.forwardOut('127.0.0.1', 0, host, port, (error, channel) =>
      error
        ? reject(new UserError(`the jump host could not reach it: ${error.message}`))
        : resolve(channel),
    );
  });
}

function runProxy(command: string, link: Link, askpass: Askpass): Duplex {
  return runCarrier(
    'ProxyCommand',
    process.env.SHELL || '/bin/sh',
    ['-c', `exec ${command}`],
    link,
    askpass.listen(link),
  );
}

async function logIn(
  account: Account,
  options: HostOptions,
  link: Link,
  socket: Duplex,
): Promise<Client> {
  const client = new ssh2.Client();
  const knownHost = new KnownHost(options);
  const login = new Login(account, options, link);
  const fail = (error: Error) => link.fail(error);
  const { types } = knownHost;
  const serverHostKey = HOST_KEY_ALGORITHMS.toSorted(
    (one, other) => Number(types.includes(other[1])) - Number(types.includes(one[1])),
  ).map(([algorithm]) => algorithm);

  client.on('error', (error) => {
    if (error.level === 'handshake' && error.message.includes('no matching'))
      fail(new NoCommonAlgorithm(error.message));
    // A key that could not sign is no reason to stop: ssh2 goes on to the next.
    else if (error.level !== 'agent') fail(new ConnectionLost(networkCause(error)));
  });
  const lose = () => fail(new ConnectionLost('the connection was lost'));
  client.on('end', lose).on('close', lose);
  client.on('change password', () =>
    fail(new UserError('the password has expired: change it with ssh')),
  );
  await link.wait<void>((resolve) => {
    client.on('ready', resolve).connect({
      sock: socket,
      username: options.user,
      readyTimeout: 0,
      algorithms: { serverHostKey },
      hostVerifier: (key: Buffer, decide: (isTrusted: boolean) => void) => {
        link
          .whileAsking(knownHost.verify(key))
          .then(() => link.failure ?? decide(true))
          .catch(fail);
      },
      authHandler: (offered, isPartlyIn, attempt) => {
        link
          .whileAsking(login.next(offered, isPartlyIn))
          .then((method) => link.failure ?? attempt(method))
          .catch(fail);
      },
    });
  });
  await login.accept();
  return client;
}
