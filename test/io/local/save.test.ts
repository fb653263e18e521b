import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { findInterruptedSave } from '../../../src/io/local/interrupted-save.ts';
import { LocalLocation } from '../../../src/io/local/local-location.ts';
import { WriteDenied } from '../../../src/io/local/save-errors.ts';
import { PagedFile } from '../../../src/io/paged-files.ts';
import { Text } from '../../../src/buffer/text.ts';
import { Cancelled, UserError } from '../../../src/runtime/errors.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { fakeProgram, runBundled, saveTo } from '../../support/locations.ts';
import { scratchFolder } from '../../support/scratch.ts';

afterEach(() => void vi.restoreAllMocks());

const OLD = 'the old text';
const read = (path: string) => fs.readFileSync(path, 'utf8');
const has = (program: string) => !spawnSync(program, ['--version']).error;
const systemError = (code: string, syscall: string) =>
  Object.assign(new Error(code), { code, syscall });

function place(name = 'f') {
  const folder = scratchFolder({ [name]: OLD });
  const at = (other: string) => join(folder, other);
  return {
    at,
    folder,
    path: at(name),
    file: new LocalLocation(at(name)),
    names: () => fs.readdirSync(folder).sort(),
  };
}

function refuseNewFilesIn(folder: string) {
  const { open } = fs.promises;
  vi.spyOn(fs.promises, 'open').mockImplementation(async (path, flags, mode) => {
    if (flags === 'wx+' && dirname(String(path)) === folder) throw systemError('EACCES', 'open');
    return open(path, flags, mode);
  });
}

describe('a save keeps', () => {
  test('a chain of links', async () => {
    const { at, path } = place('deep/f');
    fs.symlinkSync('f', at('deep/near'));
    fs.symlinkSync('deep/near', at('far'));
    expect((await saveTo(new LocalLocation(at('far')), 'new')).isLink).toBe(true);
    expect([read(path), fs.readlinkSync(at('deep/near'))]).toEqual(['new', 'f']);
  });

  test('a dangling link, reached through a linked folder', async () => {
    const { at } = place('a/b/f');
    fs.symlinkSync('a/b', at('short'));
    fs.symlinkSync('../absent', at('a/b/link'));
    await saveTo(new LocalLocation(at('short/link')), 'new');
    expect(read(at('a/absent'))).toBe('new');
  });

  test.each(['', 'new', `${OLD} and more`])('hard links, for %j', async (text) => {
    const { at, path, file, names } = place();
    fs.linkSync(path, at('twin'));
    await saveTo(file, text);
    expect([read(at('twin')), names()]).toEqual([text, ['f', 'twin']]);
  });

  test.each([0o600, 0o666, 0o4751])('the mode %i, and the owner', async (mode) => {
    const { path, file } = place();
    if (process.geteuid?.() === 0) fs.chownSync(path, 1234, 4321);
    fs.chmodSync(path, mode);
    const { uid, gid, mode: before } = fs.statSync(path);
    await saveTo(file, 'new');
    expect(fs.statSync(path)).toMatchObject({ uid, gid, mode: before });
  });

  test.skipIf(!has('setfattr') || !has('setfacl'))(
    "attributes and its own ACL, not the folder's",
    async ({ skip }) => {
      const { folder, path, file } = place();
      skip(spawnSync('setfattr', ['-n', 'user.note', '-v', 'kept', path]).status !== 0);
      skip(spawnSync('setfacl', ['-d', '-m', 'u:4321:rw', folder]).status !== 0);
      const attributes = () =>
        execFileSync('getfattr', ['--absolute-names', '-dm-', path], { encoding: 'utf8' })
          .split('\n')
          .sort();
      for (const change of [['-b'], ['-m', 'u:1234:r']]) {
        execFileSync('setfacl', [...change, path]);
        const before = attributes();
        await saveTo(file, 'new');
        expect(attributes()).toEqual(before);
      }
    },
  );

  test('a text that is paged from the file being overwritten', async () => {
    const { at, path, file } = place();
    fs.linkSync(path, at('twin'));
    const text = Text.over(new PagedFile(fs.openSync(path, 'r'), fs.statSync(path)));
    await saveTo(file, 'quite another text');
    expect(text.string()).toBe(OLD);
  });
});

describe('a file is written in place', () => {
  test.each<[string, (folder: string) => unknown]>([
    ['without a cp that carries attributes', () => fakeProgram('cp', 'exit 64')],
    [
      'as a bind mount',
      () => vi.spyOn(fs.promises, 'rename').mockRejectedValueOnce(systemError('EBUSY', 'rename')),
    ],
    ['in an unwritable folder', refuseNewFilesIn],
  ])('%s', async (_case, arrange) => {
    const { folder, path, file, names } = place();
    const { ino } = fs.statSync(path);
    arrange(folder);
    await saveTo(file, 'new');
    expect([read(path), fs.statSync(path).ino, names()]).toEqual(['new', ino, ['f']]);
    expect(findInterruptedSave(file)).toBeUndefined();
  });
});

test('the longest name can be saved', async () => {
  const { path, file } = place('n'.repeat(255));
  await saveTo(file, 'new');
  expect(read(path)).toBe('new');
});

test('nobody else can read the text while it is staged', async () => {
  const { at, file, names } = place();
  let mode = 0;
  function* contents() {
    yield Buffer.from('secret');
    mode = fs.statSync(at(names()[0]!)).mode & 0o777;
  }
  await file.write(contents, UNWATCHED);
  expect(mode).toBe(0o600);
});

test.each([false, true])(
  'a read-only file needs unlocking and stays read-only (hard link: %s)',
  async (isLinked) => {
    const { at, path, file } = place();
    if (isLinked) fs.linkSync(path, at('twin'));
    fs.chmodSync(path, 0o444);
    await expect(saveTo(file, 'new')).rejects.toThrow(WriteDenied);
    expect(read(path)).toBe(OLD);
    expect(await saveTo(file, 'new', { unlock: true })).toMatchObject({
      mode: 0o444,
      isWritable: false,
    });
    expect(read(path)).toBe('new');
  },
);

test('a named pipe is written to and not replaced', async () => {
  const pipe = place().at('pipe');
  execFileSync('mkfifo', [pipe]);
  await expect(saveTo(new LocalLocation(pipe), 'new')).rejects.toThrow('nothing is reading');
  const reader = fs.openSync(pipe, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  expect((await saveTo(new LocalLocation(pipe), 'new')).kind).toBe('other');
  expect(fs.readFileSync(reader, 'utf8')).toBe('new');
  fs.closeSync(reader);
});

test.each([
  ['.', 'it is a folder'],
  ['absent/f', 'its folder does not exist'],
  ['loop', 'too many symbolic links'],
])('saving to %j says that %s', async (name, cause) => {
  const { at } = place();
  fs.symlinkSync('loop', at('loop'));
  await expect(saveTo(new LocalLocation(at(name)), '')).rejects.toThrow(cause);
});

test("a cancel, or another program's change, during staging leaves the file alone", async () => {
  const { path, file, names } = place();
  const controller = new AbortController();
  function* meanwhile(act: () => void) {
    yield Buffer.from('new');
    act();
  }
  const job = { ...UNWATCHED, signal: controller.signal };
  await expect(file.write(() => meanwhile(() => controller.abort()), job)).rejects.toThrow(
    Cancelled,
  );
  const append = () => meanwhile(() => fs.appendFileSync(path, '!'));
  await expect(file.write(append, UNWATCHED)).rejects.toThrow('another program changed it');
  expect([read(path), names()]).toEqual([`${OLD}!`, ['f']]);
});

/** Calls `before` ahead of each call that changes the disk. Writes are made short, to be many. */
async function interceptSteps(before: (step: string) => void) {
  const probe = await fs.promises.open(process.execPath);
  const handles = Object.getPrototypeOf(probe);
  await probe.close();
  const calls = [
    ...['rename', 'unlink', 'chmod'].map((step) => [fs.promises, step]),
    ...['write', 'writeFile', 'truncate', 'sync'].map((step) => [handles, step]),
  ];
  for (const [owner, step] of calls) {
    const original = owner[step];
    vi.spyOn(owner, step).mockImplementation(async function (this: unknown, ...values: unknown[]) {
      before(step);
      if (step === 'write') values[2] = Math.min(5, values[2] as number);
      return original.apply(this, values);
    });
  }
}

describe.each(['renamed', 'hard-linked', 'in an unwritable folder'])('a file %s', (way) => {
  describe.each(['shorter', 'a text that is longer than the old one'])('saved as %j', (text) => {
    function arrange() {
      vi.restoreAllMocks();
      const { at, folder, path, file } = place();
      if (way === 'hard-linked') fs.linkSync(path, at('twin'));
      if (way === 'in an unwritable folder') refuseNewFilesIn(folder);
      const isRecoverable = () => {
        const copy = findInterruptedSave(file);
        return copy ? read(copy.copyPath) === text : [OLD, text].includes(read(path));
      };
      return { path, file, isRecoverable };
    }

    test('is recoverable at each step where a kill could come, and is flushed', async () => {
      const { file, isRecoverable } = arrange();
      const steps: string[] = [];
      await interceptSteps((step) => steps.push(isRecoverable() ? step : 'LOST'));
      await saveTo(file, text);
      const inPlace = way === 'renamed' ? '' : '( write)+( truncate)? sync unlink';
      expect(steps.join(' ')).toMatch(new RegExp(`^writeFile sync rename sync${inPlace}$`));
    });

    test.each(['once', 'from then on'])(
      'is recoverable when each step fails %s',
      async (lasting) => {
        for (let faulty = 0, count = 1; count > faulty - 1; faulty++) {
          const { path, file, isRecoverable } = arrange();
          count = 0;
          await interceptSteps((step) => {
            const isFaulty = lasting === 'once' ? count === faulty : count >= faulty;
            count++;
            if (isFaulty) throw systemError('ENOSPC', step);
          });
          const failure = await saveTo(file, text).then(
            () => undefined,
            (error) => error,
          );
          expect(isRecoverable()).toBe(true);
          if (failure)
            expect(failure).toSatisfy(
              (error) => error instanceof UserError && error.message.includes('ENOSPC'),
            );
          else expect(read(path)).toBe(text);
        }
      },
    );
  });
});

test('after a real kill in mid-file, the copy is found and outlasts later saves', async () => {
  const { at, path, file } = place();
  fs.linkSync(path, at('twin'));
  const script = `import { promises } from 'node:fs';
    import { locate } from './src/io/locate.ts';
    import { UNWATCHED } from './src/runtime/job.ts';
    promises.open(__filename).then((probe) => {
      Object.getPrototypeOf(probe).truncate = () => process.kill(process.pid, 'SIGKILL');
      return locate(${JSON.stringify(path)}).write(() => [Buffer.from('new')], UNWATCHED);
    });`;
  await expect(runBundled(script)).rejects.toMatchObject({ signal: 'SIGKILL' });
  const { copyPath } = findInterruptedSave(file)!;
  expect([read(path), read(copyPath)]).toEqual(['new old text', 'new']);
  await saveTo(file, 'later');
  const kept = fs
    .readdirSync(dirname(path))
    .map(at)
    .filter((other) => other.startsWith(copyPath));
  expect(kept.map(read)).toEqual(['new']);
});
