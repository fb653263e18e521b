import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { inTerminal, runProgram } from '../support/programs.ts';

const files = { 'f.txt': 'alpha\nbeta\n' };

test('a file is edited, saved and left with the terminal as it was', async () => {
  const tw = inTerminal('stty -g >before; tw f.txt; stty -g >after', { files });
  await tw.see('alpha');
  tw.press('x ctrl+s ctrl+q');
  await tw.status;
  await tw.screen.flushed();
  expect(tw.read('f.txt')).toBe('xalpha\nbeta\n');
  expect(tw.read('after')).toBe(tw.read('before'));
  expect(tw.screen.emulator.buffer.active.type).toBe('normal');
  expect(tw.screen.emulator.modes).toMatchObject({
    mouseTrackingMode: 'none',
    bracketedPasteMode: false,
    wraparoundMode: true,
  });
});

test.each([
  ['+2 f.txt', 'alpha\nxbeta\n'],
  ['f.txt +2:3', 'alpha\nbexta\n'],
  ['f.txt:2:2', 'alpha\nbxeta\n'],
])('tw %s starts at that place', async (words, saved) => {
  const tw = inTerminal(`tw ${words}`, { files });
  await tw.see('beta');
  tw.press('x ctrl+s ctrl+q');
  await tw.status;
  expect(tw.read('f.txt')).toBe(saved);
});

test('keys typed during start-up count, Return included', async () => {
  const tw = inTerminal('sleep 0.3; tw f.txt', { files });
  tw.type('one\rtwo');
  await tw.see('2 twoalpha');
});

describe('in a pipeline', () => {
  test('text shows as it arrives, and Quit passes it on', async () => {
    const tw = inTerminal(
      'mkfifo go; (echo one; cat go) | tw | cat >out & until [ -e next ]; do sleep 0.05; done; echo two >go; wait',
    );
    await tw.see('one');
    runProgram(['touch', 'next'], { cwd: tw.folder });
    await tw.see('two');
    tw.press('x ctrl+q');
    await tw.status;
    expect(tw.read('out')).toBe('xone\ntwo\n');
  });

  test('Abort writes nothing and fails', async () => {
    const tw = inTerminal('echo one | tw >out');
    await tw.see('one');
    tw.press('alt+shift+q');
    expect(await tw.status).toBe(1);
    expect(tw.read('out')).toBe('');
  });

  test('at its head, what is typed goes down it', async () => {
    const tw = inTerminal('tw | tr a-z A-Z >out');
    await tw.see('untitled');
    tw.press('h i ctrl+q');
    await tw.status;
    expect(tw.read('out')).toBe('HI');
  });

  test('process substitution is read like a pipe', async () => {
    await inTerminal('tw <(echo substituted)').see('substituted');
  });
});

test('Suspend returns to the shell, and fg to the editor', async () => {
  const tw = inTerminal('bash --norc -i', { files });
  tw.type('tw f.txt\r');
  await tw.see('alpha');
  tw.press('ctrl+alt+z');
  await tw.see('Stopped');
  tw.type('fg\r');
  await tw.see('alpha');
  tw.type('x');
  await tw.see('xalpha');
  tw.press('alt+shift+q');
});

test('fg brings the editor back after another program has stopped it', async () => {
  const tw = inTerminal('bash --norc -i', { files });
  tw.type(`sh -c 'echo $$ > pid; exec tw f.txt'\r`);
  await tw.see('alpha');
  process.kill(Number(tw.read('pid')), 'SIGSTOP');
  await tw.see('Stopped');
  tw.type('clear; fg\r');
  await vi.waitFor(() => expect(tw.output().split('alpha').length).toBeGreaterThan(2), 20_000);
  tw.type('x');
  await tw.see('xalpha');
  tw.press('alt+shift+q');
});

test('Suspend is declined where no shell could resume', async () => {
  const tw = inTerminal('exec tw f.txt', { files });
  await tw.see('alpha');
  tw.press('ctrl+alt+z');
  await tw.see('There is no shell to go back to');
});

test('a signal restores the terminal', async () => {
  const tw = inTerminal('exec tw f.txt', { files });
  await tw.see('alpha');
  tw.pty.kill('SIGTERM');
  expect(await tw.status).toBe(143);
  await vi.waitFor(() => expect(tw.screen.emulator.buffer.active.type).toBe('normal'));
});

test('a new size is drawn', async () => {
  const tw = inTerminal('tw f.txt', { files });
  await tw.see('alpha');
  tw.screen.emulator.resize(100, 10);
  tw.pty.resize(100, 10);
  await vi.waitFor(() => expect(tw.screen.rows[8]).toContain('Ln 1'), 10_000);
});

test('copying offers the text to the terminal for its clipboard', async () => {
  const tw = inTerminal('tw f.txt', { files });
  await tw.see('alpha');
  tw.press('shift+end ctrl+c');
  await vi.waitFor(() => expect(tw.output()).toContain(`\x1b]52;c;${btoa('alpha')}\x07`), 10_000);
});

test.each([
  [['f.txt'], 'There is no terminal'],
  [['--bogus'], "unknown option '--bogus'"],
  [['--keymap', 'vi'], 'mac, emacs'],
  [['-e', 'klingon'], 'Unknown encoding "klingon"'],
])('tw %j fails with one line', (words, cause) => {
  const { status, stderr } = runProgram(['tw', ...words]);
  expect(status).toBe(2);
  expect(stderr).toContain(cause);
  expect(stderr).toMatch(/^tw: .*\n$/);
});

test('the version is that of the package', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(runProgram(['tw', '--version']).stdout).toBe(`tw ${version}\n`);
});
