// Runs each program once on everyday work, so that bin/launch.cjs stores its compiled code.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SAMPLE = '/* A sample. */\nint main(void) {\n\treturn puts("hello") + 1;\n}\n';

const ARGUMENTS = {
  tw: ['one.c'],
  twtext: ['sort-lines', 'one.c'],
  twfind: ['--grep', 'ma\\w+', '.'],
  twdiff: ['--unified', 'one.c', 'two.c'],
};

/** Types a little and ends. Whatever else it did would be loaded by every start. */
async function edit(words, options) {
  const { spawn } = await import('@lydell/node-pty');
  const terminal = spawn(process.execPath, words, options);
  const typing = terminal.onData((output) => {
    if (!output.includes('sample')) return;
    typing.dispose();
    setTimeout(() => terminal.write('a\x1b[B'), 100);
    setTimeout(() => terminal.kill('SIGTERM'), 200);
  });
  const timer = setTimeout(() => terminal.kill(), 10_000);
  await new Promise((resolve) => terminal.onExit(resolve));
  clearTimeout(timer);
}

export async function warmUp(root, programs) {
  const cwd = mkdtempSync(join(tmpdir(), 'tw-warm-up-'));
  const env = { PATH: process.env.PATH, HOME: cwd, TERM: 'xterm-256color', TW_WARMING_UP: '1' };
  writeFileSync(join(cwd, 'one.c'), SAMPLE);
  writeFileSync(join(cwd, 'two.c'), SAMPLE.replace('hello', 'goodbye'));
  try {
    for (const name of programs) {
      const words = [join(root, `bin/${name}.cjs`), ...ARGUMENTS[name]];
      if (name === 'tw') await edit(words, { cwd, env });
      else spawnSync(process.execPath, words, { cwd, env, timeout: 10_000 });
    }
  } catch (error) {
    console.warn(
      `No code cache was made, so each user's first run will make one: ${error.message}`,
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
