// Installs and builds whatever is missing or stale, so that a fresh clone needs no set-up step.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const STAMP = join(root, 'dist/built');
const INPUTS = ['bin', 'keymaps', 'src', 'tools/build.js', 'tools/warm-up.js', 'package.json'];

function newestChange(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((n) => newestChange(join(path, n))));
}

function isStale() {
  if (!existsSync(STAMP)) return true;
  return INPUTS.some((input) => newestChange(join(root, input)) > statSync(STAMP).mtimeMs);
}

if (!existsSync(join(root, 'node_modules/esbuild'))) {
  // `npm install -g GIT-URL` hands its own --global down to this script.
  const flags = ['--include=dev', '--ignore-scripts', '--global=false', '--no-audit', '--no-fund'];
  execFileSync('npm', ['ci', ...flags, '--prefix', root], { stdio: ['ignore', 2, 2] });
}
if (process.argv.includes('--force') || isStale()) await import('./build.js');
