/** SFTP through the system's `ssh`, for the ways of connecting that ssh2 does not have. */
import { existsSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import type { SFTPWrapper } from 'ssh2';
import { UserError } from '../../../runtime/errors.ts';
import { requireLibrary } from '../../../runtime/loading.ts';
import { findProgram } from '../../local/paths.ts';
import type { Account } from '../address.ts';
import { timeoutSeconds } from '../session.ts';
import type { Askpass } from './askpass.ts';
import { runCarrier } from './carrier.ts';
import { type HostOptions, linesOf } from './config-file.ts';
import { KnownHost } from './known-hosts.ts';
import type { Link } from './link.ts';

const USUAL_KEYS = ['rsa', 'ecdsa', 'ecdsa_sk', 'ed25519', 'ed25519_sk'];
const KEYWORDS = [
  'controlpath',
  'certificatefile',
  'pkcs11provider',
  'canonicalizehostname',
  'bindaddress',
  'bindinterface',
  'knownhostscommand',
];
/** The first line of a key file in PKCS #8, which ssh2 cannot read. */
const PKCS8 = /^-----BEGIN (ENCRYPTED )?PRIVATE KEY-----/;

/** What sftp(1) also turns off. */
const OVERRIDES = [
  'ControlMaster=no',
  'ClearAllForwardings=yes',
  'ForwardAgent=no',
  'ForwardX11=no',
  'PermitLocalCommand=no',
  'RemoteCommand=none',
  'RequestTTY=no',
];

function keyFilesOf(options: HostOptions): string[] {
  const configured = options.everyWord('identityfile');
  const keys = configured.length > 0 ? configured : USUAL_KEYS.map((type) => `~/.ssh/id_${type}`);
  return keys.map((key) => options.path(key));
}

/** Whether a host is set up with a kind of key or a way of connecting that ssh2 lacks. */
export function needsSystemSsh(options: HostOptions): boolean {
  const isSpecial = (key: string): boolean =>
    existsSync(`${key}-cert.pub`) ||
    linesOf(`${key}.pub`)[0]?.startsWith('sk-') === true ||
    PKCS8.test(linesOf(key)[0] ?? '');
  // Debian turns GSSAPIAuthentication on for everybody, so that alone says nothing.
  const hasTicket = process.env.KRB5CCNAME || existsSync(`/tmp/krb5cc_${process.getuid?.()}`);
  return (
    KEYWORDS.some((keyword) => !/^(none|no)$/i.test(options.word(keyword) ?? 'none')) ||
    keyFilesOf(options).some(isSpecial) ||
    (options.isOn('gssapiauthentication', false) && Boolean(hasTicket)) ||
    new KnownHost(options).isCertified
  );
}

/** ssh looks in the account's home whatever $HOME says, and tw goes by $HOME. */
function switchesForHome(options: HostOptions, { userFiles }: KnownHost): string[] {
  if (homedir() === userInfo().homedir) return [];
  const file = join(homedir(), '.ssh/config');
  const quoted = (path: string): string => JSON.stringify(path.replaceAll('%', '%%'));
  return [
    ...(existsSync(file) ? ['-F', file] : []),
    `-oUserKnownHostsFile=${userFiles.map(quoted).join(' ') || 'none'}`,
    ...keyFilesOf(options)
      .filter(existsSync)
      .map((key) => `-oIdentityFile=${quoted(key)}`),
  ];
}

/** Without `askpass`, ssh asks nothing. */
export async function sftpThroughSystemSsh(
  { user, host, port }: Account,
  options: HostOptions,
  link: Link,
  askpass?: Askpass,
): Promise<SFTPWrapper> {
  const ssh = findProgram('ssh');
  if (!ssh) {
    throw new UserError('the ssh program might get in, but it is not installed');
  }
  const knownHost = new KnownHost(options);
  const environment = askpass?.listen(link);
  const words = [
    ...switchesForHome(options, knownHost),
    ...(environment ? [] : ['-oBatchMode=yes']),
    // With `no`, ssh would go on even if the key has changed.
    ...(knownHost.acceptsNewKeys ? ['-oStrictHostKeyChecking=accept-new'] : []),
    ...OVERRIDES.map((option) => `-o${option}`),
    // ssh may put the name in a ProxyCommand, and `command` refuses one that is unsafe there.
    ...(user === undefined ? [] : ['-l', options.command('%r')]),
    ...(port === undefined ? [] : ['-p', String(port)]),
    ...['-s', '--', host, 'sftp'],
  ];
  link.seconds = Number(options.word('connecttimeout')) || timeoutSeconds();
  const sftp = await startSftp(runCarrier('ssh', ssh, words, link, environment), link);
  link.seconds = timeoutSeconds();
  await askpass?.accept();
  return sftp;
}

type SftpChannel = SFTPWrapper & { push(data: Buffer): void; _init(): void };

/**
 * ssh2 offers SFTP only on its own connections. Its client wants no more of one than somewhere to
 * send bytes and a window to send them in, and ssh sees to the window.
 */
function startSftp(stream: Duplex, link: Link): Promise<SFTPWrapper> {
  const { SFTP } = requireLibrary<{
    SFTP: new (client: object, channel: object) => SftpChannel;
  }>('ssh2/lib/protocol/SFTP.js');
  const connection = {
    channelData: (_id: number, bytes: Buffer) => stream.write(bytes),
    channelClose: () => stream.end(),
  };
  const outgoing = { id: 0, state: 'open', window: Infinity, packetSize: Infinity };
  const sftp = new SFTP({ _protocol: connection }, { type: 'sftp', incoming: {}, outgoing });
  stream.on('data', (bytes: Buffer) => sftp.push(bytes));
  return link.wait((resolve, reject) => {
    sftp.once('ready', () => resolve(sftp));
    sftp.once('error', ({ message }: Error) =>
      reject(new UserError(`SFTP did not start: ${message}`)),
    );
    sftp._init();
  });
}
