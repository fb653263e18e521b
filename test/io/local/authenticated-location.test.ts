import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AuthenticatedLocation } from '../../../src/io/local/authenticated-location.ts';
import { findInterruptedSave } from '../../../src/io/local/interrupted-save.ts';
import { Cancelled } from '../../../src/runtime/errors.ts';
import { fakeProgram, saveTo, setVariable } from '../../support/locations.ts';
import { scratchFolder } from '../../support/scratch.ts';

const AGREE = 'shift; exec "$@"';

function place(name = 'f') {
  const folder = scratchFolder({ [name]: 'old text' });
  const loans: string[] = [];
  const file = new AuthenticatedLocation(join(folder, name), async (work) => {
    loans.push('lent');
    await work();
    loans.push('back');
  });
  return { folder, file, loans, stored: () => readFileSync(file.id, 'utf8') };
}

test.each(['', 'new', 'a longer text than before'])(
  '%j is saved under any name, with the terminal lent',
  async (text) => {
    fakeProgram('sudo', AGREE);
    const { folder, file, loans, stored } = place(`-a "$(false)" '; b`);
    await saveTo(file, text);
    expect([stored(), loans, readdirSync(folder).length]).toEqual([text, ['lent', 'back'], 1]);
    expect(findInterruptedSave(file)).toBeUndefined();
  },
);

test('a new file is made', async () => {
  fakeProgram('sudo', AGREE);
  const { file, stored } = place();
  rmSync(file.id);
  await saveTo(file, 'new');
  expect(stored()).toBe('new');
});

test.each([
  ['a refusal', 'echo "sudo: 3 wrong attempts" >&2; exit 1', '3 wrong attempts'],
  ['a false success', 'exit 0', 'sudo did not write it'],
  ['Ctrl-C', 'kill -INT $$', Cancelled],
  ['a full disk', `ulimit -f 1; ${AGREE}`, /too large/i],
])('%s is no success, and leaves the file intact', async (_case, script, failure) => {
  fakeProgram('sudo', script);
  const { file, stored } = place();
  await expect(saveTo(file, 'x'.repeat(5000))).rejects.toThrow(failure);
  expect([stored(), findInterruptedSave(file)]).toEqual(['old text', undefined]);
});

test('a failure in mid-file leaves a whole copy', async () => {
  fakeProgram('sudo', AGREE);
  fakeProgram('cat', 'printf n; exit 1');
  const { file } = place();
  await expect(saveTo(file, 'new')).rejects.toThrow('a whole copy is in');
  expect(readFileSync(findInterruptedSave(file)!.copyPath, 'utf8')).toBe('new');
});

test('with neither program installed, it says so', async () => {
  setVariable('PATH', scratchFolder());
  await expect(saveTo(place().file, 'new')).rejects.toThrow('neither sudo nor doas');
});
