import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../../../src/io/local/paths.ts';
import { locate } from '../../../../src/io/locate.ts';
import { UNWATCHED } from '../../../../src/runtime/job.ts';
import { startFtpServer } from '../../../support/ftp-server.ts';
import { contentsAt, runBundled, setVariable } from '../../../support/locations.ts';
import { scratchFolder } from '../../../support/scratch.ts';

test('MLSD gives kinds, exact times and modes, and links are followed', async () => {
  const files = { 'a; b.txt': 'text', 'sub/f': '' };
  const { url, folder, commands } = await startFtpServer(files, { hasMachineListing: true });
  const modified = Date.UTC(2021, 2, 4, 5, 6, 7);
  utimesSync(join(folder, 'a; b.txt'), modified / 1000, modified / 1000);
  chmodSync(join(folder, 'a; b.txt'), 0o640);
  symlinkSync('sub', join(folder, 'to-sub'));
  expect(await locate(url).list(UNWATCHED)).toMatchObject([
    { name: 'a; b.txt', kind: 'file', size: 4, modified, mode: 0o640 },
    { name: 'sub', kind: 'folder', isLink: false },
    { name: 'to-sub', kind: 'folder', isLink: true },
  ]);
  expect(commands).toContain('MLSD');
});

describe.skipIf(!findProgram('openssl'))('FTPS', () => {
  async function serve() {
    const cwd = scratchFolder();
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert ' +
      '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', request.split(' '), { cwd, stdio: 'ignore' });
    const tls = { key: readFileSync(join(cwd, 'key')), cert: readFileSync(join(cwd, 'cert')) };
    const server = await startFtpServer({ f: 'old' }, { tls });
    return { ...server, authority: join(cwd, 'cert'), url: `ftps://me:sesame@${server.host}/f` };
  }

  test('reads and saves over TLS, with no question about the password', async () => {
    const { url, folder, commands, authority } = await serve();
    // Node reads this only as it starts.
    setVariable('NODE_EXTRA_CA_CERTS', authority);
    const output = await runBundled(`
      import { locate } from './src/io/locate.ts';
      import { UNWATCHED } from './src/runtime/job.ts';
      (async () => {
        const file = locate('${url}');
        for await (const chunk of file.read(UNWATCHED)) process.stdout.write(chunk);
        await file.write(() => [Buffer.from('new')], UNWATCHED);
      })();`);
    expect([output, readFileSync(join(folder, 'f'), 'utf8')]).toEqual(['old', 'new']);
    expect(commands).toContain('PROT P');
  });

  test('a certificate that nobody vouches for gets no password', async () => {
    const { url, commands } = await serve();
    await expect(contentsAt(locate(url))).rejects.toThrow(/TLS failed: self.signed/);
    expect(commands.join()).not.toContain('sesame');
  });
});
