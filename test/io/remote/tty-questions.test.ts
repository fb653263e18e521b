import { spawn } from '@lydell/node-pty';
import { spawnSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { bundle } from '../../support/locations.ts';

const SCRIPT = String.raw`
  import { confirm, installRemoteQuestions, prompt } from './src/io/remote/questions.ts';
  import { TTY_QUESTIONS } from './src/io/remote/tty-questions.ts';
  installRemoteQuestions(TTY_QUESTIONS);
  confirm({ title: 'New', lines: ['a\x1b]2;b'], accept: 'Trust' }, 'it is new')
    .then(() => prompt({ title: 'Log in', lines: [], label: 'Password', isSecret: true }, ''))
    .then(({ text }) => console.log('got', text.toUpperCase()), (error) => console.log(error.message));`;

async function converse(...turns: [expected: string, typed: string][]) {
  const terminal = spawn(process.execPath, [await bundle(SCRIPT)], {});
  onTestFinished(() => terminal.kill());
  let screen = '';
  terminal.onData((text) => (screen += text));
  for (const [expected, typed] of turns) {
    await expect.poll(() => screen, { timeout: 20_000 }).toContain(expected);
    if (typed) terminal.write(typed);
  }
  return screen;
}

test("a secret is not echoed, and a server's words are no escapes", async () => {
  const screen = await converse(
    ['Trust? [y/N]', 'y\r'],
    ['Password:', 'sesamx\x7fe\r'],
    ['got SESAME', ''],
  );
  expect(screen).not.toMatch(/sesam|\x1b]2/);
});

test.each(['\r', '\x03', '\x04'])('%j is a no', async (key) => {
  expect(await converse(['Trust?', key], ['Cancelled', ''])).not.toContain('Password');
});

test('without a terminal, the need is named', async () => {
  const options = { detached: true, encoding: 'utf8' } as const;
  const { stdout } = spawnSync(process.execPath, [await bundle(SCRIPT)], options);
  expect(stdout).toBe('it is new, and there is no terminal to ask on\n');
});
