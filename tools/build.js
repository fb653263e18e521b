// Bundles each program and worker into dist/. See "Start-up" in docs/architecture.md.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { warmUp } from './warm-up.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const dist = join(root, 'dist');

const programs = Object.keys(manifest.bin).map((name) => `src/cli/${name}.ts`);
const workers = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.worker.ts'))
  .map((path) => join('src', path));

/** Libraries that every start needs. The rest stay in node_modules until their first use. */
const INLINED = ['blessed', 'commander', 'fuzzysort', 'get-east-asian-width', 'unicode-segmenter'];

/**
 * Leaves out the parts of blessed that src/ui/terminal/display.ts replaces. They build tables as
 * they load, and the index requires its widgets by computed names, which no bundler can follow.
 */
const trimBlessed = {
  name: 'trim-blessed',
  setup(bundler) {
    bundler.onResolve(
      { filter: /^(\.\.?\/(program|colors|unicode|log)|assert|child_process)$/ },
      (request) =>
        request.importer.includes('/blessed/lib/')
          ? { path: 'unused', namespace: 'empty' }
          : undefined,
    );
    bundler.onLoad({ filter: /.*/, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/**
 * ASCII is read without decoding and takes half the memory. esbuild leaves other letters only in
 * regular expressions, where an escape means the same.
 */
const asAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: [...programs, ...workers].map((path) => ({ in: path, out: basename(path, '.ts') })),
  outdir: dist,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  // Node 20 can use V8's code cache only for classic scripts, and those cannot call import().
  format: 'cjs',
  // Templates are lowered so that the text of raw ones can be escaped: see `asAscii`.
  supported: { 'dynamic-import': false, 'template-literal': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: `'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;`,
  },
  external: Object.keys(manifest.dependencies).filter((name) => !INLINED.includes(name)),
  plugins: [trimBlessed],
  minifyWhitespace: true,
  minifyIdentifiers: !process.env.TW_DEBUG,
  legalComments: 'none',
  write: false,
  minifySyntax: true,
  logLevel: 'warning',
});
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
for (const { path, text } of outputFiles) {
  // bin/launch.cjs calls a program as a function. Wrapping it there would copy the whole text.
  const code = path.endsWith('.worker.cjs') ? text : `(function (require, __filename) {${text}})`;
  writeFileSync(path, asAscii(code));
}
copyFileSync(join(root, 'src/runtime/native-import.cjs'), join(dist, 'native-import.cjs'));
await warmUp(root, Object.keys(manifest.bin));
writeFileSync(join(dist, 'built'), '');
