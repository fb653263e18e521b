import { symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LocalLocation } from '../../../src/io/local/local-location.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { contentsAt } from '../../support/locations.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('a listing follows links, and shows those that lead nowhere', async () => {
  const root = new LocalLocation(scratchFolder({ 'dir/f': '' }));
  for (const [name, target] of Object.entries({ good: 'dir', loop: 'loop', none: 'absent' })) {
    symlinkSync(target, root.child(name).id);
  }
  const listed = (await root.list(UNWATCHED)).map(({ name, kind }) => `${name} ${kind}`);
  expect(listed.sort()).toEqual(['dir folder', 'good folder', 'loop other', 'none other']);
  expect(await root.child('none').stat()).toBeUndefined();
});

test('the stamp shows a change that puts the length and the time back', async () => {
  const file = new LocalLocation(scratchFolder()).child('f');
  const stampWith = async (text: string) => {
    writeFileSync(file.id, text);
    utimesSync(file.id, 1, 1);
    await setTimeout(20);
    return (await file.stat())!.stamp;
  };
  expect(await stampWith('one')).not.toBe(await stampWith('two'));
});

test('renaming replaces nothing, and removing spares a full folder', async () => {
  const root = new LocalLocation(scratchFolder({ a: 'A', b: 'B' }));
  await expect(root.child('a').rename(root.child('b'))).rejects.toThrow('already exists');
  await root.child('dir').makeFolder();
  await root.child('a').rename(root.child('dir/a'));
  await expect(root.child('dir').remove()).rejects.toThrow();
  expect(await contentsAt(root.child('dir/a'))).toBe('A');
});

// macOS refuses such names.
test.runIf(process.platform === 'linux')(
  'a name that is not UTF-8 is listed, and not taken for a new file',
  async () => {
    const root = new LocalLocation(scratchFolder());
    writeFileSync(Buffer.from(`${root.id}/caf\xe9`, 'latin1'), 'text');
    const [listed] = await root.list(UNWATCHED);
    await expect(root.child(listed!.name).stat()).rejects.toThrow('not UTF-8');
    expect(await root.child('new\ufffd').stat()).toBeUndefined();
  },
);
