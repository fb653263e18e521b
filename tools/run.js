// Runs a TypeScript file, which Node 20 cannot do by itself: node tools/run.js FILE [ARGUMENT]...
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import './prepare.js';

const { build } = await import('esbuild');
const [file, ...words] = process.argv.slice(2);
// In dist/, where the code expects to find its workers and the libraries.
const outfile = fileURLToPath(new URL(`../dist/run-${process.pid}.mjs`, import.meta.url));
await build({
  entryPoints: [file],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  logLevel: 'warning',
});
const { status } = spawnSync(process.execPath, ['--expose-gc', outfile, ...words], {
  stdio: 'inherit',
});
rmSync(outfile, { force: true });
process.exitCode = status ?? 1;
