import { Client } from 'basic-ftp';
import { isIP } from 'node:net';
import { Cancelled, causeOf, UserError } from '../../../runtime/errors.ts';
import { StateFile } from '../../state-file.ts';
import { knowledgeOf } from '../accounts.ts';
import { accountUrl, hostLabel, type Account } from '../address.ts';
import { Passwords } from '../passwords.ts';
import { confirm } from '../questions.ts';
import { Refusal, timeoutSeconds, type Session } from '../session.ts';
import { failureOf } from './failures.ts';
import { FtpSession } from './ftp-session.ts';
import { netrcEntry } from './netrc.ts';

const IMPLICIT_TLS_PORT = 990;
const PASSWORD_NEEDED = 331;
const NOT_LOGGED_IN = 530;

/** The accounts whose passwords the user has agreed to send unencrypted. */
const consents = new StateFile<readonly unknown[]>('unencrypted-logins.json', {
  version: 1,
  parse: (stored) => (Array.isArray(stored) ? stored : []),
});

export async function connectFtp(account: Account, signal: AbortSignal): Promise<Session> {
  if (signal.aborted) throw new Cancelled();
  const client = new Client(timeoutSeconds() * 1000);
  signal.addEventListener('abort', () => client.close());
  try {
    await dial(client, account);
    await logIn(client, account, signal);
    await client.useDefaultSettings();
    // basic-ftp goes on if this is refused, with the files' contents unprotected.
    if (account.scheme === 'ftps') await client.send('PROT P');
    const home = (await client.pwd()).replaceAll('""', '"');
    return new FtpSession(client, home, (await client.features()).has('MLST'));
  } catch (error) {
    client.close();
    throw error instanceof UserError || error instanceof Cancelled ? error : failureOf(error);
  }
}

async function dial(client: Client, { scheme, host, port = 21 }: Account): Promise<void> {
  const tls = { host, servername: isIP(host) ? undefined : host };
  if (scheme === 'ftps' && port === IMPLICIT_TLS_PORT) {
    await client.connectImplicitTLS(host, port, tls);
    return;
  }
  await client.connect(host, port);
  if (scheme !== 'ftps') return;
  // The handshake is outside basic-ftp's own timeout.
  const { socket } = client.ftp;
  const timer = setTimeout(() => socket.destroy(new Error('Timeout')), client.ftp.timeout);
  try {
    await client.useTLS(tls);
  } catch (error) {
    const failure = failureOf(error);
    const fault = failure instanceof Refusal ? 'it does not offer TLS' : 'TLS failed';
    throw new UserError(`${fault}: ${causeOf(failure)}`);
  } finally {
    clearTimeout(timer);
  }
}

async function logIn(client: Client, account: Account, signal: AbortSignal): Promise<void> {
  const netrc = netrcEntry(account.host, account.user);
  const user = account.user ?? netrc?.login ?? 'anonymous';
  const isAnonymous =
    /^(anonymous|ftp)$/i.test(user) && knowledgeOf(account).password === undefined;
  const passwords = new Passwords(account, user, netrc?.password);
  let reply = await client.sendIgnoringError(`USER ${user}`);
  if (isAnonymous) {
    if (reply.code === PASSWORD_NEEDED) reply = await client.sendIgnoringError('PASS anonymous@');
  } else if (reply.code === PASSWORD_NEEDED) {
    if (account.scheme === 'ftp') await agreeToNoEncryption({ ...account, user });
    for (let password; (password = await passwords.next()) !== undefined;) {
      if (signal.aborted) throw new Cancelled();
      // Servers hang up after a wrong password, or while the user is slow to type one.
      const isNew = client.closed;
      if (isNew) await dial(client, account);
      if (isNew || reply.code !== PASSWORD_NEEDED) await client.send(`USER ${user}`);
      reply = await client.sendIgnoringError(`PASS ${password}`);
      if (reply.code !== NOT_LOGGED_IN) break;
    }
  }
  if (reply.code < 300) return passwords.accept();
  const said = passwords.censor(reply.message.trim());
  const advice = isAnonymous ? '; give a user in the URL or in ~/.netrc' : '';
  throw new UserError(`the login as ${user} was refused ("${said}")${advice}`);
}

async function agreeToNoEncryption(account: Account): Promise<void> {
  const url = accountUrl(account);
  if (consents.read().includes(url)) return;
  const lines = [
    `FTP sends the password of ${account.user} to ${hostLabel(account)} unencrypted,`,
    'so anybody on the way can read it. ftps:// and sftp:// protect it.',
    'You will not be asked again for this account.',
  ];
  await confirm(
    { title: 'Unencrypted Password', lines, accept: 'Send Unencrypted' },
    'the password would be sent unencrypted',
  );
  consents.update((urls) => [...urls, url]);
}
