import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startApp } from '../support/app.ts';
import { fakeProgram, setVariable } from '../support/locations.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Puts a desktop's tools on the path, with a file for its clipboard. */
function fakeDesktop(variable: 'DISPLAY' | 'WAYLAND_DISPLAY') {
  const file = join(scratchFolder({ clipboard: '' }), 'clipboard');
  setVariable('SSH_CONNECTION', 'so that a Mac leaves its own clipboard alone');
  for (const name of ['DISPLAY', 'WAYLAND_DISPLAY'])
    setVariable(name, name === variable ? 'fake' : '');
  fakeProgram('wl-copy', `cat >'${file}'`);
  fakeProgram('wl-paste', `cat '${file}'`);
  fakeProgram('xclip', `if [ "$3" = -out ]; then cat '${file}'; else cat >'${file}'; fi`);
  return file;
}

describe.each(['DISPLAY', 'WAYLAND_DISPLAY'] as const)('with %s', (variable) => {
  test('a copy reaches the desktop and the terminal', async () => {
    const file = fakeDesktop(variable);
    const app = await startApp({ text: '[$(é)| b' });
    await app.press('ctrl+c');
    expect(readFileSync(file, 'utf8')).toBe('$(é)');
    expect(app.output).toContain(`\x1b]52;c;${Buffer.from('$(é)').toString('base64')}`);
  });

  test("what another program copied is pasted, with the document's line ends", async () => {
    const file = fakeDesktop(variable);
    const app = await startApp({ text: '[a|\r\n' });
    await app.press('ctrl+c');
    writeFileSync(file, 'x\ny');
    expect((await app.press('ctrl+v')).marked).toBe('x\r\ny|\r\n');
  });
});

test('a rectangle is still one after its trip through the desktop', async () => {
  fakeDesktop('DISPLAY');
  const app = await startApp({ text: '|ab\ncd' });
  await app.press('alt+shift+down shift+right ctrl+c ctrl+home end ctrl+v');
  expect(app.text).toBe('aba\ncdc');
});

test("with a tool that fails, tw's own clipboard serves", async () => {
  fakeDesktop('DISPLAY');
  fakeProgram('xclip', 'exit 1');
  const app = await startApp({ text: '[a|' });
  expect((await app.press('ctrl+c end ctrl+v')).marked).toBe('aa|');
});

test('the desktop is left alone when the setting is off', async () => {
  const file = fakeDesktop('DISPLAY');
  const app = await startApp({ text: '[a|', settings: { systemClipboard: false } });
  await app.press('ctrl+c');
  expect(readFileSync(file, 'utf8')).toBe('');
  expect(app.output).not.toContain('\x1b]52');
});
