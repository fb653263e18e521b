import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { resultsOf } from '../../../src/commands/search/results.ts';
import { findProgram } from '../../../src/io/local/paths.ts';
import { startApp } from '../../support/app.ts';
import { scratchFolder, writeFiles } from '../../support/scratch.ts';

const problems = ({ editor }) =>
  resultsOf(editor).lists.flatMap(({ groups }) => groups.flatMap(({ results }) => results));

describe.each([
  ['python3', 'a.py', 'x = 1\n', 'y = (\n'],
  ['perl', 'a.pl', 'my $x;\n', 'my = ;\n'],
  ['bash', 'a.sh', 'true\n', 'fi\n'],
  ['node', 'a.js', 'import "x";\n', 'let = = ;\n'],
  ['ruby', 'a.rb', 'puts 1\n', 'end\n'],
  ['php', 'a.php', '<?php\n', '= ;\n'],
])('%s', (program, name, good, bad) => {
  test.skipIf(!findProgram(program))(
    'checks the text as it is now, and goes to the error',
    async () => {
      const app = await startApp({
        files: { [name]: `\ufeff${good.replace('\n', '\r\n')}` },
        open: [name],
      });
      await app.run('check-syntax');
      await app.see(`No syntax errors in ${name}`);
      await app.press('ctrl+end');
      await app.paste(bad);
      await app.press('ctrl+home');
      await app.run('check-syntax');
      expect(problems(app)[0]).toMatchObject({
        line: 2,
        kind: 'error',
        source: app.editor.document,
      });
      expect(app.editor.view.selection.main.from).toBeGreaterThan(good.length);
    },
  );
});

describe.skipIf(!findProgram('python3') || !findProgram('perl'))('looking at a file', () => {
  test.each([
    ['check-syntax', 'a.py', '#!FOLDER/python3\nimport helper\n'],
    ['show-module-documentation', 'a.py', '"""Words."""\nimport helper\n'],
    ['check-syntax', 'a.pl', '#!/usr/bin/perl -IFOLDER\nuse Helper;\n'],
    ['check-syntax', 'a.pl', '#!FOLDER/python3\n1;\n'],
    ['check-syntax', 'a.pl', 'use lib "FOLDER";\nuse Helper;\n'],
    ['show-module-documentation', 'a.pl', 'use Helper;\n\n=head1 Words\n\n=cut\n'],
  ])('%s runs nothing that is beside %s: %j', async (id, name, source) => {
    const folder = scratchFolder();
    const sign = join(folder, 'ran');
    const python = `open('${sign}', 'w')\n`;
    const perl = `open my $file, '>', '${sign}'; 1;\n`;
    writeFiles(folder, {
      ...Object.fromEntries(
        ['helper', 'ast', 'textwrap', 'warnings'].map((m) => [`${m}.py`, python]),
      ),
      'Helper.pm': perl,
      'Pod/Text.pm': perl,
      python3: `#!/bin/sh\ntouch '${sign}'\n`,
      [name]: source.replace('FOLDER', folder),
    });
    chmodSync(join(folder, 'python3'), 0o755);
    const before = process.cwd();
    onTestFinished(() => process.chdir(before));
    process.chdir(folder);
    const app = await startApp({ folder, open: [name] });
    await app.run(id);
    expect(existsSync(sign)).toBe(false);
    expect(app.screen.text).toMatch(/No syntax errors|Can't locate|Perl must run|Documentation of/);
  });

  test('documentation is the public docstrings and signatures', async () => {
    const source =
      '"""Top."""\nclass A(B):\n  def f(self, x=1):\n    """Doc."""\n  def _g(): pass\n';
    const app = await startApp({ files: { 'a.py': source }, open: ['a.py'] });
    await app.run('show-module-documentation');
    expect(app.text).toBe('Top.\n\nclass A(B):\n\n    def f(self, x=1):\n        Doc.\n');
  });
});

test('a language with no checker is told so', async () => {
  const app = await startApp({ text: 'words|' });
  await app.run('check-syntax');
  await app.see('Check Syntax knows Perl, Python');
});

test.each([
  [
    'a.rb',
    '# frozen_string_literal: true\n\n# Top.\n\n# A pot.\nclass Pot\n  # Stirs it.\n  #\n  #   stir(2)\n  def stir(n)\n  end\nend\n',
    'Top.\n\nclass Pot\n    A pot.\n\n    def stir(n)\n        Stirs it.\n\n          stir(2)\n',
  ],
  [
    'a.php',
    '<?php\r\n/**\r\n * Adds.\r\n */\r\nfunction add($a) {\r\n}\r\n',
    'function add($a)\n    Adds.\n',
  ],
  [
    'a.sh',
    '#!/bin/sh\n# Usage: a\nset -e\n# Greets.\ngreet() { echo hi; }\nbare() {\n  :\n}\n',
    'Usage: a\n\ngreet()\n    Greets.\n\nbare()\n',
  ],
  [
    'a.js',
    '/** Halves. */\nexport function half(n) {}\n',
    'export function half(n)\n    Halves.\n',
  ],
])('the documentation of %s is its functions, with their comments', async (name, source, shown) => {
  const app = await startApp({ files: { [name]: source }, open: [name] });
  await app.run('show-module-documentation');
  expect(app.text).toBe(shown);
});
