import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeBackup } from '../../../src/io/local/backup.ts';
import { findInterruptedSave } from '../../../src/io/local/interrupted-save.ts';
import { SaveInterrupted, WriteDenied } from '../../../src/io/local/save-errors.ts';
import { locate } from '../../../src/io/locate.ts';
import { Cancelled } from '../../../src/runtime/errors.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { startFtpServer } from '../../support/ftp-server.ts';
import { contentsAt, runBundled, saveTo, setVariable } from '../../support/locations.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

const LONG = Array.from({ length: 100_000 }, (_, line) => `line ${line}\n`).join('');

describe.each([
  ['SFTP', startSftpServer],
  ['FTP', startFtpServer],
])('over %s', (_protocol, start) => {
  async function serve(files: Record<string, string> = { f: 'old' }) {
    const server = await start(files);
    const path = (name: string) => join(server.folder, name);
    return {
      ...server,
      path,
      root: locate(server.url),
      file: locate(`${server.url}f`),
      stored: (name = 'f') => fs.readFileSync(path(name), 'utf8'),
      names: () => fs.readdirSync(server.folder).sort(),
    };
  }

  test.each([
    ['empty', ''],
    ['one block', 'x'.repeat(65_536)],
    ['long', LONG],
  ])('a file comes back as it was saved: %s', async (_name, text) => {
    const { file, stored, names } = await serve();
    expect((await saveTo(file, text)).size).toBe(text.length);
    expect(stored() === text && (await contentsAt(file)) === text).toBe(true);
    expect(names()).toEqual(['f']);
  });

  test('saving goes through a chain of links and keeps the mode', async () => {
    const { root, path, stored } = await serve({ 'my dir/é *.sh': 'old' });
    fs.chmodSync(path('my dir/é *.sh'), 0o750);
    fs.symlinkSync('my dir/é *.sh', path('near'));
    fs.symlinkSync('near', path('far'));
    await saveTo(root.child('far'), 'new');
    expect([stored('my dir/é *.sh'), fs.readlinkSync(path('far'))]).toEqual(['new', 'near']);
    expect(fs.statSync(path('far')).mode & 0o777).toBe(0o750);
  });

  test('saving to a dangling link makes its target', async () => {
    const { root, path, stored } = await serve();
    fs.symlinkSync('absent', path('link'));
    await saveTo(root.child('link'), 'new');
    expect(stored('absent')).toBe('new');
  });

  test('saving keeps hard links', async () => {
    const { file, path, stored } = await serve();
    fs.linkSync(path('f'), path('twin'));
    await saveTo(file, 'n');
    expect(stored('twin')).toBe('n');
  });

  test.each(['refusesChmod', 'refusesNewFiles'] as const)(
    'a server that %s is written in place',
    async (fault) => {
      const { file, path, faults, stored, names } = await serve();
      fs.chmodSync(path('f'), 0o751);
      faults[fault] = true;
      expect((await saveTo(file, 'new')).mode).toBe(0o751);
      expect([stored(), names(), findInterruptedSave(file)]).toEqual(['new', ['f'], undefined]);
    },
  );

  test('the upload of a private file is private all along', async () => {
    const { file, path, faults, names } = await serve();
    fs.chmodSync(path('f'), 0o600);
    const modes = new Set<number>();
    faults.onUpload = () =>
      names().forEach((name) => modes.add(fs.statSync(path(name)).mode & 0o777));
    await saveTo(file, 'secret');
    expect([...modes]).toEqual([0o600]);
  });

  test('a read-only file is saved only when unlocked, and stays read-only', async () => {
    const { file, path, stored } = await serve();
    fs.chmodSync(path('f'), 0o444);
    await expect(saveTo(file, 'new')).rejects.toThrow(WriteDenied);
    expect(await saveTo(file, 'new', { unlock: true })).toMatchObject({
      mode: 0o444,
      isWritable: false,
    });
    expect(stored()).toBe('new');
  });

  test.each([
    [{ cutAfter: 200_000 }, 'connection (was lost|reset)'],
    [{ fullAfter: 200_000 }, 'may be full'],
  ])('an upload that fails with %j leaves the file as it was', async (fault, cause) => {
    const { file, faults, host, stored, names } = await serve();
    Object.assign(faults, fault);
    await expect(saveTo(file, LONG)).rejects.toThrow(new RegExp(`save f on ${host}: .*${cause}`));
    expect(stored()).toBe('old');
    await expect.poll(names).toEqual(['f']);
  });

  test.each([{ cutAfter: 200_000, cuts: 1 }, { losesRenameAnswer: true }])(
    'a save survives %j',
    async (fault) => {
      const { file, faults, stored, names } = await serve();
      await file.stat(UNWATCHED);
      Object.assign(faults, fault);
      await saveTo(file, LONG);
      expect([stored() === LONG, names()]).toEqual([true, ['f']]);
    },
  );

  test('a failed save in place leaves a whole copy, until a save succeeds', async () => {
    const { file, faults } = await serve();
    Object.assign(faults, { refusesNewFiles: true, fullAfter: 1000 });
    await expect(saveTo(file, LONG)).rejects.toThrow(SaveInterrupted);
    expect(fs.readFileSync(findInterruptedSave(file)!.copyPath, 'utf8') === LONG).toBe(true);
    await saveTo(file, 'short');
    expect(findInterruptedSave(file)).toBeUndefined();
  });

  test('cancelling an upload leaves the file as it was', async () => {
    const { file, stored, names } = await serve();
    const controller = new AbortController();
    const job = { signal: controller.signal, progress: () => controller.abort() };
    await expect(file.write(() => [Buffer.from(LONG)], job)).rejects.toThrow(Cancelled);
    expect([stored(), await contentsAt(file)]).toEqual(['old', 'old']);
    await expect.poll(names).toEqual(['f']);
  });

  test('a change made during the upload is not overwritten', async () => {
    const { file, path, faults, stored } = await serve();
    faults.onUpload = () => fs.writeFileSync(path('f'), 'theirs');
    await expect(saveTo(file, 'mine')).rejects.toThrow('another program changed it');
    expect(stored()).toBe('theirs');
  });

  test('the stamp shows a change of the same length within the same second', async () => {
    const { file, path } = await serve();
    const { stamp, modified } = (await file.stat(UNWATCHED))!;
    await contentsAt(file);
    expect((await file.stat(UNWATCHED))!.stamp).toBe(stamp);
    fs.writeFileSync(path('f'), 'new');
    fs.utimesSync(path('f'), new Date(modified), new Date(modified));
    expect((await file.stat(UNWATCHED))!.stamp).not.toBe(stamp);
  });

  test('calls made at once share a connection, and a dropped one is made again', async () => {
    const { file, connectionCount, dropConnections } = await serve();
    expect(await Promise.all([file, file, file].map(contentsAt))).toEqual(['old', 'old', 'old']);
    expect(connectionCount()).toBe(1);
    dropConnections();
    expect(await contentsAt(file)).toBe('old');
  });

  test('a reader may use the server in mid-file, or stop there', async () => {
    const { file } = await serve({ f: LONG });
    const reader = file.read(UNWATCHED)[Symbol.asyncIterator]();
    await reader.next();
    expect((await file.stat(UNWATCHED))!.size).toBe(LONG.length);
    await reader.return!();
    expect((await contentsAt(file)) === LONG).toBe(true);
  });

  test('a silent server times out, or can be given up on', async () => {
    setVariable('TW_REMOTE_TIMEOUT', '0.3');
    const { file, faults, host } = await serve();
    faults.isSilent = true;
    await expect(file.stat(UNWATCHED)).rejects.toThrow(new RegExp(`${host}: timed out`));
    await expect(file.stat({ ...UNWATCHED, signal: AbortSignal.timeout(20) })).rejects.toThrow(
      Cancelled,
    );
  });

  test('a program ends by itself while its connection is idle', async () => {
    const { file } = await serve();
    const script = `import { locate } from './src/io/locate.ts';
      import { UNWATCHED } from './src/runtime/job.ts';
      locate('${file.id}').stat(UNWATCHED).then((entry) => console.log(entry.size));`;
    expect(await runBundled(script)).toBe('3\n');
  });

  test('folders are listed, made, renamed and removed', async () => {
    const { root, file, path, names } = await serve({ f: 'old', '.hidden': '' });
    await root.child('a').makeFolder(UNWATCHED);
    await root.child('a').rename(root.child('b'), UNWATCHED);
    fs.symlinkSync('b', path('link'));
    const listed = (await root.list(UNWATCHED)).map(
      ({ name, kind, isLink }) => `${name} ${kind} ${isLink}`,
    );
    expect(listed.sort()).toEqual([
      '.hidden file false',
      'b folder false',
      'f file false',
      'link folder true',
    ]);
    await expect(file.rename(root.child('.hidden'), UNWATCHED)).rejects.toThrow('already exists');
    for (const name of ['link', 'b', '.hidden']) await root.child(name).remove(UNWATCHED);
    expect(names()).toEqual(['f']);
  });

  test('what is missing or no file is named as such', async () => {
    const { root } = await serve();
    expect(await root.child('no/such').stat(UNWATCHED)).toBeUndefined();
    await expect(contentsAt(root.child('absent'))).rejects.toThrow('no such file');
    await expect(contentsAt(root)).rejects.toThrow('it is a folder');
    await expect(root.child('absent').list(UNWATCHED)).rejects.toThrow('Could not list absent');
  });

  test('a backup is made on the server', async () => {
    const { file, stored } = await serve();
    await makeBackup(file, { historical: false, keepExtension: true }, UNWATCHED);
    expect(stored('f~')).toBe('old');
  });
});

test('an SFTP server that will not rename over a file is written in place', async () => {
  const { url, folder } = await startSftpServer({ f: 'old' }, { renamesOver: false });
  await saveTo(locate(`${url}f`), 'new');
  expect([fs.readdirSync(folder), await contentsAt(locate(`${url}f`))]).toEqual([['f'], 'new']);
});
