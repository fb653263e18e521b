// Bundles each program and worker into dist/. See "Start-up" in docs/architecture.md.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const dist = join(root, 'dist');

const programs = Object.keys(manifest.bin).map((name) => `src/cli/${name}.ts`);
const workers = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.worker.ts'))
  .map((path) => join('src', path));

/** Libraries that every start needs. The rest stay in node_modules until their first use. */
const INLINED = ['commander', 'get-east-asian-width', 'unicode-segmenter'];

mkdirSync(dist, { recursive: true });
await build({
  absWorkingDir: root,
  entryPoints: [...programs, ...workers].map((path) => ({ in: path, out: basename(path, '.ts') })),
  outdir: dist,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  // Node 20 can use V8's code cache only for classic scripts, and those cannot call import().
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: `'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;`,
  },
  external: Object.keys(manifest.dependencies).filter((name) => !INLINED.includes(name)),
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: 'warning',
});
copyFileSync(join(root, 'src/runtime/native-import.cjs'), join(dist, 'native-import.cjs'));
writeFileSync(join(dist, 'built'), '');
