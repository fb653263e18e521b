import * as fs from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { basename, join, posix } from 'node:path';
import { createInterface } from 'node:readline';
import { TLSSocket } from 'node:tls';
import { isCutDue, listenOnLoopback, longName, type Faults } from './loopback.ts';
import { scratchFolder } from './scratch.ts';

export interface FtpOptions {
  /** With these, it offers explicit TLS. */
  tls?: { key: Buffer; cert: Buffer };
  /** It offers MLSD. */
  hasMachineListing?: boolean;
}

/**
 * An FTP server for the current test, whose root holds `files`. It lets in `anonymous`, and `me`
 * with the password `sesame`. `commands` collects every line that it receives.
 */
export async function startFtpServer(
  files: Parameters<typeof scratchFolder>[0] = {},
  options: FtpOptions = {},
) {
  const folder = scratchFolder(files);
  const faults: Faults = {};
  const commands: string[] = [];
  const listener = await listenOnLoopback(
    (control) => void converse(control, folder, faults, commands, options),
  );
  const host = `127.0.0.1:${listener.port}`;
  return { ...listener, folder, faults, commands, host, url: `ftp://${host}/` };
}

async function converse(
  control: Socket,
  folder: string,
  faults: Faults,
  commands: string[],
  options: FtpOptions,
) {
  const secured = (socket: Socket) =>
    new TLSSocket(socket, { isServer: true, ...options.tls }).on('error', () => {});
  let protectsData = false;
  const say = (reply: string) => void control.write(`${reply}\r\n`);
  let [user, current, renamed] = ['', '/', ''];
  let data: Promise<Socket>;
  const at = (path: string) => join(folder, posix.resolve(current, path));
  const sizeOf = (path: string) => fs.readFileSync(at(path)).length;

  async function send(bytes: string | Buffer) {
    say('150 Here it comes');
    const socket = await data;
    await new Promise((resolve) => socket.resume().on('close', resolve).end(bytes));
    return '226 Sent';
  }

  async function receive(path: string) {
    if (faults.refusesNewFiles && !fs.existsSync(path)) return '553 No new files';
    fs.writeFileSync(path, '');
    say('150 Go on');
    let [received, isFull] = [0, false];
    for await (const chunk of await data) {
      faults.onUpload?.();
      if (isCutDue(faults, (received += chunk.length))) return void control.destroy();
      isFull ||= received > (faults.fullAfter ?? Infinity);
      if (!isFull) fs.appendFileSync(path, chunk);
    }
    return isFull ? '452 Insufficient storage space' : '226 Stored';
  }

  function line(path: string) {
    const stats = fs.lstatSync(path);
    const link = stats.isSymbolicLink() ? ` -> ${fs.readlinkSync(path)}` : '';
    return `${longName(basename(path), stats)}${link}\r\n`;
  }

  function machineLine(name: string) {
    const stats = fs.lstatSync(at(name));
    const type = stats.isSymbolicLink()
      ? `OS.unix=slink:${fs.readlinkSync(at(name))}`
      : stats.isDirectory()
        ? 'dir'
        : 'file';
    const time = stats.mtime.toISOString().replace(/\D/g, '').slice(0, 14);
    const mode = (stats.mode & 0o777).toString(8).padStart(4, '0');
    return `type=${type};size=${stats.size};modify=${time};UNIX.mode=${mode}; ${name}\r\n`;
  }

  /** Each returns its reply, or nothing for a plain success. */
  const verbs: Record<string, (argument: string) => string | void | Promise<string | void>> = {
    USER: (name) => ((user = name), '331 Password, please'),
    PASS: (password) =>
      user === 'anonymous' || (user === 'me' && password === 'sesame')
        ? '230 In'
        : `530 ${password} is wrong`,
    TYPE() {},
    FEAT: () => (options.hasMachineListing ? '211-Features\r\n MLST type*;\r\n211 End' : '502 No'),
    PROT: (level) => void (protectsData = level === 'P'),
    MLSD: () => send(['type=cdir; .\r\n', ...fs.readdirSync(at('.')).map(machineLine)].join('')),
    PWD: () => `257 "${current}"`,
    CWD(path) {
      fs.readdirSync(at(path));
      current = posix.resolve(current, path);
    },
    SIZE: (path) => `213 ${sizeOf(path)}`,
    MDTM: (path) =>
      `213 ${fs.statSync(at(path)).mtime.toISOString().replace(/\D/g, '').slice(0, 14)}`,
    async EPSV() {
      const server = createServer().unref();
      data = new Promise((resolve) => {
        server.once('connection', (socket) => {
          server.close();
          resolve(protectsData ? secured(socket) : socket.on('error', () => {}));
        });
      });
      await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
      return `229 Passive (|||${(server.address() as AddressInfo).port}|)`;
    },
    LIST(argument) {
      const name = argument.replace(/^-a ?/, '');
      const paths = name ? [at(name)] : fs.readdirSync(at('.')).map(at);
      return send(
        paths
          .filter((path) => fs.lstatSync(path, { throwIfNoEntry: false }))
          .map(line)
          .join(''),
      );
    },
    RETR: (path) => send(fs.readFileSync(at(path))),
    STOR: (path) => receive(at(path)),
    RNFR: (path) => ((renamed = at(path)), '350 Where to?'),
    RNTO(path) {
      fs.renameSync(renamed, at(path));
      if (faults.losesRenameAnswer) control.destroy();
      faults.losesRenameAnswer = false;
    },
    DELE: (path) => fs.unlinkSync(at(path)),
    MKD: (path) => fs.mkdirSync(at(path)),
    RMD: (path) => fs.rmdirSync(at(path)),
    SITE(argument) {
      const [, mode, path] = /^CHMOD (\d+) (.*)/.exec(argument)!;
      return faults.refusesChmod ? '500 Not here' : fs.chmodSync(at(path!), mode!);
    },
  };

  async function listen(): Promise<void> {
    for await (const command of createInterface({ input: control })) {
      commands.push(command);
      if (faults.isSilent) continue;
      if (faults.stall) await faults.stall;
      if (command === 'AUTH TLS' && options.tls) {
        say('234 Go ahead');
        control = secured(control);
        return listen();
      }
      const [, verb, argument] = /^(\S*) ?(.*)/.exec(command)!;
      try {
        say((await (verbs[verb!] ?? (() => '502 Unknown'))(argument!)) ?? '250 Done');
      } catch {
        say('550 Failed');
      }
    }
  }

  say('220 Welcome');
  // It fails when the client has gone.
  await listen().catch(() => {});
}
