import { expect, test } from 'vitest';
import { startApp } from '../support/app.ts';

test('the first screen tells a newcomer how to open the menus, save and quit', async () => {
  const app = await startApp({ files: { 'notes.txt': 'one two\n' }, open: ['notes.txt'] });
  const { rows } = app.screen;
  expect(rows[0]).toMatch(/File +Edit +Text +View +Search +Window/);
  expect(rows[1]).toContain('notes.txt');
  expect(rows[2]).toBe('   1 one two');
  expect(rows[22]).toMatch(/Ln 1, Col 1 .* UTF-8 +LF +8 chars +2 words +1 line/);
  expect(rows[23]).toMatch(/F10 Menus +Ctrl-S Save +Ctrl-Q Quit/);
});
