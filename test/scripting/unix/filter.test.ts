import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { Task } from '../../../src/editor/tasks.ts';
import { Cancelled } from '../../../src/runtime/errors.ts';
import { type Job, UNWATCHED } from '../../../src/runtime/job.ts';
import { runFilter } from '../../../src/scripting/unix/filter.ts';
import { editorOn } from '../../support/commands.ts';
import { scratchFolder } from '../../support/scratch.ts';

async function filter(script: string, text: string, document = '|', job: Job = UNWATCHED) {
  const { view } = editorOn(document).editor;
  const program = { name: 'Test', program: 'sh', args: ['-c', script, 'sh'] };
  return (await runFilter(program, Text.of(text), view, job)).output.string();
}

test('the text is both the first argument and standard input', async () => {
  expect(await filter('cat "$1" -', 'né\n')).toBe('né\nné\n');
});

test('the file is gone afterwards', async () => {
  expect(existsSync(await filter('printf %s "$1"', 'secret'))).toBe(false);
});

test.each(['\r\n', '\r'])('the program sees line feeds for %j, which come back', async (end) => {
  expect(await filter('sed "s/$/;/"', `a${end}b${end}`)).toBe(`a;${end}b;${end}`);
});

test('mixed line ends and undecodable bytes pass through unchanged', async () => {
  const text = 'a\r\nb\n\udcff\udd81\r';
  expect(await filter('cat', text)).toBe(text);
});

test('variables describe the selection in characters, lines and columns', async () => {
  const names = 'NAME PATH SELSTART SELEND SELSTART_LINE SELEND_LINE SELSTART_COLUMN'.split(' ');
  const script = `echo ${names.map((name) => `\${BB_DOC_${name}-unset}`).join(' ')}`;
  expect(await filter(script, '', 'é\n\t[b\nc|')).toBe('test unset 3 6 2 3 5\n');
});

test('a failure gives its status and standard error', async () => {
  await expect(filter('echo early >&2; echo cause >&2; exit 3', '')).rejects.toMatchObject({
    message: 'Test ended with status 3: cause',
    errorOutput: 'early\ncause',
  });
});

test('a missing program is named', async () => {
  const missing = { name: 'Test', program: 'no-such-program', args: [] };
  await expect(
    runFilter(missing, Text.empty, editorOn('|').editor.view, UNWATCHED),
  ).rejects.toThrow('Cannot run no-such-program: it is not installed');
});

test('cancelling ends the children too, even those that ignore a request', async () => {
  const beats = join(scratchFolder(), 'beats');
  const task = new Task('Test', false);
  const script = `(trap '' TERM; while :; do echo >>"${beats}"; sleep 0.02; done) & wait`;
  const running = filter(script, '', '|', task);
  await vi.waitUntil(() => existsSync(beats), 5000);
  task.cancel();
  await expect(running).rejects.toBeInstanceOf(Cancelled);
  await vi.waitFor(async () => {
    const before = readFileSync(beats).length;
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect(readFileSync(beats).length).toBe(before);
  }, 5000);
});
