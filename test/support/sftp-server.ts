import { generateKeyPairSync } from 'node:crypto';
import * as fs from 'node:fs';
import { connect } from 'node:net';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import ssh2, {
  type AuthContext,
  type AuthenticationType,
  type Connection,
  type ParsedKey,
  type SFTPWrapper,
} from 'ssh2';
import { isCutDue, listenOnLoopback, longName, type Faults } from './loopback.ts';
import { scratchFolder, writeFiles } from './scratch.ts';

export function makeKey(passphrase?: string) {
  if (passphrase) {
    const pair = ssh2.utils.generateKeyPairSync('ecdsa', {
      bits: 256,
      passphrase,
      cipher: 'aes256-ctr',
      rounds: 1,
    });
    return { secret: pair.private, line: pair.public };
  }
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  const secret = privateKey.export({ type: 'sec1', format: 'pem' }) as string;
  const key = ssh2.utils.parseKey(secret) as ParsedKey;
  return { secret, line: `${key.type} ${key.getPublicSSH().toString('base64')}` };
}

export interface SftpOptions {
  /** What a login must pass, in turn. The password is `sesame`, and the challenge's code `1234`. */
  steps?: AuthenticationType[];
  userKey?: ReturnType<typeof makeKey>;
  /** False leaves the server out of ~/.ssh/known_hosts. */
  isKnown?: boolean;
  /** False makes it a server that will not rename over a file, as the standard has it. */
  renamesOver?: boolean;
  algorithms?: ssh2.Algorithms;
}

/**
 * An SFTP server for the current test, whose login folder holds `files`. It adds itself to the
 * test's ~/.ssh, so `url` opens without a question.
 */
export async function startSftpServer(
  files: Parameters<typeof scratchFolder>[0] = {},
  options: SftpOptions = {},
) {
  const {
    steps = ['publickey'],
    userKey = makeKey(),
    isKnown = true,
    renamesOver = true,
  } = options;
  const folder = scratchFolder(files);
  const hostKey = makeKey();
  const faults: Faults = {};
  const server = new ssh2.Server({ hostKeys: [hostKey.secret], algorithms: options.algorithms });
  const listener = await listenOnLoopback((socket) => server.injectSocket(socket));
  const { port } = listener;

  server.on('connection', (client) => {
    client.on('error', () => {});
    authenticate(client, [...steps], userKey.line);
    client.on('session', (accept) => {
      accept().on('sftp', (open) =>
        serve(open(), folder, faults, renamesOver, listener.dropConnections),
      );
    });
    client.on('tcpip', (accept, _reject, { destPort }) => {
      const [channel, onward] = [accept(), connect(destPort, '127.0.0.1')];
      channel.pipe(onward.on('error', () => channel.close())).pipe(channel);
      client.on('close', () => onward.destroy());
    });
  });

  const [alias, ssh] = [`box${port}`, join(homedir(), '.ssh')];
  writeFiles(ssh, { [alias]: userKey.secret });
  fs.appendFileSync(
    join(ssh, 'config'),
    `Host ${alias}\n HostName 127.0.0.1\n Port ${port}\n User me\n IdentityFile ~/.ssh/${alias}\n HashKnownHosts no\n`,
  );
  if (isKnown) fs.appendFileSync(join(ssh, 'known_hosts'), `[127.0.0.1]:${port} ${hostKey.line}\n`);
  return {
    ...listener,
    folder,
    faults,
    host: alias,
    url: `sftp://${alias}/`,
    hostKey: hostKey.line,
  };
}

function authenticate(client: Connection, steps: AuthenticationType[], userKey: string) {
  client.on('authentication', (context: AuthContext) => {
    const decide = (isRight: boolean) => {
      if (isRight) steps.shift();
      if (steps.length === 0) context.accept();
      else context.reject(steps.slice(0, 1), isRight);
    };
    if (context.method !== steps[0] || context.username !== 'me') return decide(false);
    if (context.method === 'password') return decide(context.password === 'sesame');
    if (context.method === 'keyboard-interactive') {
      const prompts = [
        { prompt: 'Password: ', echo: false },
        { prompt: 'Code: ', echo: true },
      ];
      return context.prompt(prompts, (answers) => decide(String(answers) === 'sesame,1234'));
    }
    if (context.method !== 'publickey') return decide(false);
    const key = ssh2.utils.parseKey(userKey) as ParsedKey;
    if (!key.getPublicSSH().equals(context.key.data)) return decide(false);
    if (!context.signature) return context.accept();
    decide(key.verify(context.blob!, context.signature, context.hashAlgo) === true);
  });
}

function serve(
  sftp: SFTPWrapper,
  folder: string,
  faults: Faults,
  renamesOver: boolean,
  cut: () => void,
) {
  const { OK, EOF, NO_SUCH_FILE, PERMISSION_DENIED, FAILURE } = ssh2.utils.sftp.STATUS_CODE;
  const at = (path: string) => (path.startsWith('/') ? path : `${folder}/${path}`);
  const attributes = ({ mode, uid, gid, size, mtimeMs }: fs.Stats) => {
    const seconds = Math.floor(mtimeMs / 1000);
    return { mode, uid, gid, size, atime: seconds, mtime: seconds };
  };
  const named = (id: number, filename: string) =>
    sftp.name(id, [{ filename, longname: filename, attrs: {} as never }]);
  const listings = new Map<number, string>();
  const open = (id: number, descriptor: number) => sftp.handle(id, Buffer.from(String(descriptor)));

  /** `act` returns a status, unless it has answered by itself. */
  function on<Values extends unknown[]>(
    request: string,
    act: (id: number, ...values: Values) => number | void,
  ) {
    sftp.on(request, (id: number, ...values: Values) => {
      if (faults.isSilent) return;
      try {
        const status = act(id, ...values);
        if (status !== undefined) sftp.status(id, status);
      } catch (error) {
        sftp.status(
          id,
          (error as NodeJS.ErrnoException).code === 'ENOENT' ? NO_SUCH_FILE : FAILURE,
        );
      }
    });
  }
  const simply = <Values extends unknown[]>(request: string, act: (...values: Values) => unknown) =>
    on(request, (_id, ...values: Values) => (act(...values), OK));

  on('REALPATH', (id, path: string) => named(id, resolve(folder, path)));
  on('READLINK', (id, path: string) => named(id, fs.readlinkSync(at(path))));
  on('STAT', (id, path: string) => sftp.attrs(id, attributes(fs.statSync(at(path)))));
  on('LSTAT', (id, path: string) => sftp.attrs(id, attributes(fs.lstatSync(at(path)))));
  on('OPEN', (id, path: string, flags: number, { mode }: { mode?: number }) => {
    const how = ssh2.utils.sftp.flagsToString(flags)!;
    if (how !== 'r' && faults.refusesNewFiles && !fs.existsSync(at(path))) return PERMISSION_DENIED;
    return open(id, fs.openSync(at(path), how, mode));
  });
  on('READ', (id, handle: Buffer, position: number, length: number) => {
    // Less than was asked for, as a server may.
    const block = Buffer.alloc(Math.min(length, 30_000));
    const count = fs.readSync(Number(handle), block, 0, block.length, position);
    return count === 0 ? EOF : sftp.data(id, block.subarray(0, count));
  });
  let isCut = false;
  on('WRITE', (_id, handle: Buffer, position: number, data: Buffer) => {
    if (isCut) return;
    faults.onUpload?.();
    if ((isCut = isCutDue(faults, position + data.length))) return cut();
    if (position + data.length > (faults.fullAfter ?? Infinity)) return FAILURE;
    fs.writeSync(Number(handle), data, 0, data.length, position);
    return OK;
  });
  on('OPENDIR', (id, path: string) => {
    const descriptor = fs.openSync(at(path), fs.constants.O_DIRECTORY);
    listings.set(descriptor, at(path));
    open(id, descriptor);
  });
  on('READDIR', (id, handle: Buffer) => {
    const path = listings.get(Number(handle));
    if (path === undefined) return EOF;
    listings.delete(Number(handle));
    const entries = ['.', ...fs.readdirSync(path)].map((filename) => {
      const stats = fs.lstatSync(`${path}/${filename}`);
      return { filename, longname: longName(filename, stats), attrs: attributes(stats) };
    });
    return sftp.name(id, entries);
  });
  on('SETSTAT', (_id, path: string, { mode, uid, gid }: Partial<fs.Stats>) => {
    if (faults.refusesChmod) return PERMISSION_DENIED;
    if (mode !== undefined) fs.chmodSync(at(path), mode);
    if (uid !== undefined) fs.chownSync(at(path), uid, gid!);
    return OK;
  });
  on('RENAME', (_id, from: string, to: string) => {
    if (!renamesOver && fs.existsSync(at(to))) return FAILURE;
    fs.renameSync(at(from), at(to));
    if (!faults.losesRenameAnswer) return OK;
    faults.losesRenameAnswer = false;
    return cut();
  });
  simply('CLOSE', (handle: Buffer) => fs.closeSync(Number(handle)));
  simply('REMOVE', (path: string) => fs.unlinkSync(at(path)));
  simply('MKDIR', (path: string) => fs.mkdirSync(at(path)));
  simply('RMDIR', (path: string) => fs.rmdirSync(at(path)));
}
