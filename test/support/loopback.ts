import type { Stats } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** What a test may make a server do wrong. Change it at any time. */
export interface Faults {
  /** An upload that passes this many bytes finds the disk full. */
  fullAfter?: number;
  /** An upload that passes this many bytes has its connection cut, `cuts` times or for ever. */
  cutAfter?: number;
  cuts?: number;
  /** Requests get no answer. */
  isSilent?: boolean;
  /** Requests are answered only once this settles. */
  stall?: Promise<unknown>;
  /** The next rename is done, and the connection is cut before the answer. */
  losesRenameAnswer?: boolean;
  /** Files may be overwritten, but none may be made. */
  refusesNewFiles?: boolean;
  refusesChmod?: boolean;
  /** Called as each piece of an upload arrives. */
  onUpload?: () => void;
}

export function isCutDue(faults: Faults, received: number): boolean {
  if (received <= (faults.cutAfter ?? Infinity)) return false;
  faults.cuts = (faults.cuts ?? Infinity) - 1;
  return faults.cuts >= 0;
}

const usedPorts = new Set<number>();

/** Listens on a free loopback port until the current test ends. */
export async function listenOnLoopback(accept: (socket: Socket) => void) {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('error', () => {}));
    accept(socket);
  });
  const dropConnections = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => {
    dropConnections();
    server.close();
  });
  // tw remembers passwords and keys by host and port, which must not carry over between tests.
  for (;;) {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const { port } = server.address() as AddressInfo;
    if (!usedPorts.has(port)) {
      usedPorts.add(port);
      return { port, dropConnections, connectionCount: () => sockets.size };
    }
    await new Promise((resolve) => server.close(resolve));
  }
}

/** A line of `ls -l`. */
export function longName(name: string, stats: Stats): string {
  const type = stats.isDirectory()
    ? 'd'
    : stats.isSymbolicLink()
      ? 'l'
      : stats.isFile()
        ? '-'
        : 'p';
  const bits = [...'rwxrwxrwx'].map((letter, index) =>
    stats.mode & (0o400 >> index) ? letter : '-',
  );
  return `${type}${bits.join('')} ${stats.nlink} ${stats.uid} ${stats.gid} ${stats.size} Jan 02 2020 ${name}`;
}
