import { expect, test, vi } from 'vitest';
import { startApp } from '../../support/app.ts';

test('colours that were carried over a typed letter are put right after it', async () => {
  const app = await startApp({ files: { 'a.c': 'int plain;\nint other;\n' }, open: ['a.c'] });
  const colourOf = (text) => app.screen.styleAt(app.screen.find(text)).foreground;
  await vi.waitFor(() => expect(colourOf('int other')).not.toBe(-1), 10_000);
  const type = colourOf('int other');
  await app.type('x');
  await vi.waitFor(() => expect(colourOf('nt plain')).not.toBe(type), 10_000);
  expect(colourOf('int other')).toBe(type);
});
