import { startApp } from './app.ts';
import { startFtpServer } from './ftp-server.ts';

/** An application, and a server that answers nothing from `stall` until `resume`. */
export async function withSlowServer(files = {}, config = {}) {
  const { url, faults, folder } = await startFtpServer({
    f: 'far',
    g: 'other',
    'sub/h': '',
    ...files,
  });
  const app = await startApp({ folder, config });
  let release: () => void;
  return {
    app,
    url,
    stall: () => void (faults.stall = new Promise<void>((resolve) => (release = resolve))),
    resume: () => release(),
    start: (id: string, values = {}) => app.shell.perform(() => app.shell.commands.run(id, values)),
    type: (text: string) => app.send(text).see(text),
  };
}

/** The same, with a remote file or folder open, and the server stalled. */
export async function stalled(path = 'f', files = {}, config = {}) {
  const setting = await withSlowServer(files, config);
  await setting.app.run('open', { path: setting.url + path });
  await setting.app.see(path ? 'far' : 'About sub');
  setting.stall();
  return setting;
}
