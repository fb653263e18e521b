// npm run bench [-- NAME [ARGUMENT]...] runs bench/NAME.ts, or with no name, the main four.
import { spawnSync } from 'node:child_process';

const [name, ...words] = process.argv.slice(2);
for (const one of name ? [name] : ['peers', 'keys', 'colouring', 'scaling']) {
  const { status } = spawnSync(process.execPath, ['tools/run.js', `bench/${one}.ts`, ...words], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
