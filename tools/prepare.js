// Installs and builds whatever is missing or stale, so that a fresh clone needs no set-up step.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readdirSync, statSync, unlinkSync } from 'node:fs';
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

/**
 * For `npm install -g GIT-URL`, npm runs `npm install` in a temporary clone and forgets to drop
 * --global, so the package's destination becomes a link to that clone and vanishes with it. We put
 * a folder back. It is also why dependencies are bundled: npm would be unpacking them into the
 * destination while the link replaced it. This script runs once more afterwards, to build.
 */
function undoAccidentalLink() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  const destination = join(prefix, 'lib/node_modules', name);
  if (!lstatSync(destination, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  unlinkSync(destination);
  mkdirSync(destination);
}

function install() {
  const flags = ['--include=dev', '--ignore-scripts', '--global=false', '--no-audit', '--no-fund'];
  // `npm pack --dry-run` hands its flag down too.
  const words = ['ci', ...flags, '--dry-run=false', '--prefix', root];
  execFileSync('npm', words, { stdio: ['ignore', 2, 2] });
}

if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === 'true') {
  undoAccidentalLink();
} else {
  if (!existsSync(join(root, 'node_modules/esbuild'))) install();
  if (process.argv.includes('--force') || isStale()) await import('./build.js');
}
