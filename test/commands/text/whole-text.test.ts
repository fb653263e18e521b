import { expect, test, vi } from 'vitest';
import { startApp } from '../../support/app.ts';

const text = 'b\udce9\r\na\r\n'.repeat(100_000);

test('a large text is sorted as a small one is, with its stray bytes', async () => {
  const app = await startApp({ text });
  await app.run('sort-lines', { pattern: '^.' });
  const sorted = 'a\r\n'.repeat(100_000) + 'b\udce9\r\n'.repeat(100_000);
  await vi.waitFor(() => expect(app.editor.view.text.string() === sorted).toBe(true), 20_000);
});

test.each(['sort-lines', 'process-duplicate-lines', 'add-line-numbers', 'hard-wrap'])(
  '%s on a large text can be cancelled once it has begun',
  async (id) => {
    const { editor, shell } = await startApp({ text });
    process.once('worker', () => editor.tasks.running[0].cancel());
    await expect(shell.commands.run(id)).rejects.toThrow('Cancelled');
    expect(editor.view.text.string() === text).toBe(true);
  },
);
