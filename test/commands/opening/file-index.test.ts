import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow } from '../../../src/commands/opening/file-index.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('files and links to them come shallowest first, without hidden folders or packages', async () => {
  const root = scratchFolder({
    'a/b/deep': '',
    'z/near': '',
    '.hidden/f': '',
    'node_modules/f': '',
  });
  symlinkSync('z/near', join(root, 'link'));
  symlinkSync('.', join(root, 'loop'));
  const found: string[] = [];
  for await (const paths of filesBelow(root, UNWATCHED)) found.push(...paths);
  expect(found.map((path) => relative(root, path))).toEqual(['link', 'z/near', 'a/b/deep']);
});
