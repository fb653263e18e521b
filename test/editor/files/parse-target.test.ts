import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseTarget } from '../../../src/editor/files/targets.ts';
import { scratchFolder } from '../../support/scratch.ts';

test.each([
  ['new.c', 'new.c', undefined],
  ['new.c:12', 'new.c', { line: 12 }],
  ['new.c:12:5:', 'new.c', { line: 12, character: 5 }],
  ['log:7', 'log:7', undefined],
  ['log:7:3', 'log:7', { line: 3 }],
])('beside a file called log:7, %s is %s at %j', (written, name, position) => {
  const target = parseTarget(join(scratchFolder({ 'log:7': '' }), written));
  expect([target.location.name, target.position]).toEqual([name, position]);
});

test("a URL's port is no line number", () => {
  expect(parseTarget('sftp://example.invalid:22').position).toBeUndefined();
  expect(parseTarget('sftp://example.invalid:22/a:3').position).toEqual({ line: 3 });
});
