// The built programs, as a user runs them.
import { spawn } from '@lydell/node-pty';
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { bin } from '../../package.json';
import { attempt } from '../../src/io/attempt.ts';
import { lazy, packagePath } from '../../src/runtime/loading.ts';
import { encodeKey } from './keys.ts';
import { scratchFolder } from './scratch.ts';
import { Screen } from './screen.ts';

const programFolder = lazy(() => {
  const folder = scratchFolder();
  for (const [name, path] of Object.entries(bin))
    symlinkSync(packagePath(path), join(folder, name));
  return folder;
});

function environment(extra = {}) {
  const { HOME, TMPDIR } = process.env;
  const PATH = [programFolder(), dirname(process.execPath), process.env.PATH].join(':');
  return { PATH, HOME, TMPDIR, LANG: 'C.UTF-8', TERM: 'xterm-256color', ...extra };
}

/** Runs a program with no terminal. */
export function runProgram(words: string[], { input = '', cwd = undefined, env = {} } = {}) {
  const [program, ...rest] = words;
  const options = {
    input,
    cwd,
    env: environment(env),
    detached: true,
    maxBuffer: 1 << 28,
    timeout: 25_000,
  };
  const { status, stdout, stderr } = spawnSync(program, rest, options);
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Runs a shell command in a real pseudo-terminal. */
export function inTerminal(
  command: string,
  { files = {}, folder = scratchFolder(files), env = {} } = {},
) {
  const screen = new Screen(80, 24);
  const pty = spawn('bash', ['-c', command], {
    cols: 80,
    rows: 24,
    cwd: folder,
    env: environment(env),
  });
  let output = '';
  let hasExited = false;
  pty.onData((data) => ((output += data), screen.emulator.write(data)));
  const status = new Promise<number>((resolve) =>
    pty.onExit(({ exitCode }) => ((hasExited = true), resolve(exitCode))),
  );
  // The whole group: a tw that only lost its terminal would write a journal during the clean-up.
  onTestFinished(() => void (hasExited || attempt(() => process.kill(-pty.pid, 'SIGKILL'))));
  return {
    pty,
    screen,
    folder,
    status,
    output: () => output,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    see: (text: string) => vi.waitFor(() => screen.find(text), { timeout: 20_000, interval: 10 }),
    type: (text: string) => pty.write(text),
    /** Keys as keymaps spell them, with spaces between. */
    press: (keys: string) => pty.write(keys.split(' ').map(encodeKey).join('')),
  };
}
