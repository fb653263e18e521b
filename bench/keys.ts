// What a key costs after long use and with soft wrap, what it sends, and what idling costs.
import { setTimeout as sleep } from 'node:timers/promises';
import { DrivenEditor } from './support/driven-editor.ts';
import { rounded, table } from './support/figures.ts';
import { SAMPLES, TAIL, seeded } from './support/samples.ts';

const EDITS = 100_000;
const IDLE_SECONDS = 10;

/** Types and deletes all over the file, so that each edit is a step of its own. */
async function wearIn(editor: DrivenEditor): Promise<void> {
  const below = seeded(3);
  const moves = ['\x1b[B', '\x1b[A', '\x1b[6~', '\x1b[5~'];
  const keys = Array.from({ length: EDITS / 2 }, (_, n) => `${moves[below(n % 50 ? 2 : 4)]}e\x7f`);
  editor.press(`${keys.join('')}\x1b[1;5H\r\x1b[A// ${TAIL}`);
  if ((await editor.sees(TAIL, 300_000)) === Infinity) throw new Error('The edits were never done');
  await sleep(1000);
}

const print = table('Work', 'Figure', 'Against a fresh editor');

const fresh = await new DrivenEditor('tw', SAMPLES.code()).use(async (editor) => {
  await editor.readyToType();
  const delay = await editor.keyDelay();
  print('Key to screen (ms)', delay, '');
  print('Bytes sent for a typed letter', String(editor.bytesDrawn), '');
  await wearIn(editor);
  const worn = await editor.keyDelay();
  print('Key to screen after 100,000 edits (ms)', worn, `${rounded(worn / delay)} ×`);
  return delay;
});

await new DrivenEditor('tw', SAMPLES.code(), { softWrap: true }).use(async (editor) => {
  await editor.readyToType();
  const delay = await editor.keyDelay();
  print('Key to screen with soft wrap (ms)', delay, `${rounded(delay / fresh)} ×`);
  // V8 tidies its heap once, some seconds after the last activity.
  await sleep(20_000);
  const before = editor.status('voluntary_ctxt_switches');
  await sleep(IDLE_SECONDS * 1000);
  print(
    `Wake-ups in ${IDLE_SECONDS} idle seconds`,
    String(editor.status('voluntary_ctxt_switches') - before),
    '',
  );
});
