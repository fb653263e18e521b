/** What journals and remembered state cost. */
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Change, Edit } from '../src/buffer/edit.ts';
import { Text } from '../src/buffer/text.ts';
import { Editor } from '../src/editor/editor.ts';
import { startKeeping } from '../src/editor/files/keeping.ts';
import { openDocument } from '../src/editor/files/open.ts';
import { HEADLESS } from '../src/editor/host.ts';
import { PLAIN_UTF8 } from '../src/io/file-form.ts';
import { readJournal, replay } from '../src/io/journal/reader.ts';
import { JournalWriter } from '../src/io/journal/writer.ts';
import { LocalLocation } from '../src/io/local/local-location.ts';
import { readText } from '../src/io/read-text.ts';
import { UNWATCHED } from '../src/runtime/job.ts';

const folder = fs.mkdtempSync(join(tmpdir(), 'tw-bench-'));
process.env.XDG_STATE_HOME = folder;

async function timed<Result>(label: string, work: () => Result | Promise<Result>): Promise<Result> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  const times = [performance.now() - started, (user + system) / 1000].map((ms) => ms.toFixed(1));
  console.log(`${label}: ${times[0]} ms (${times[1]} ms of CPU)`);
  return result;
}

async function opening(): Promise<void> {
  const location = new LocalLocation(join(folder, 'small.txt'));
  fs.writeFileSync(location.id, 'some words\n'.repeat(500));
  await openDocument(new Editor(), location);
  const bare = new Editor();
  await timed('Opening with no state', () => openDocument(bare, location));
  for (const label of ['Opening with state, the first time ever', 'Opening a remembered file']) {
    const editor = new Editor();
    editor.host = { ...HEADLESS, isInteractive: true };
    await timed(label, () => (startKeeping(editor), openDocument(editor, location)));
    editor.exiting.emit('quit');
  }
}

async function journalling(label: string, base: Text, edits: Edit[]): Promise<void> {
  const path = join(folder, label);
  const writer = new JournalWriter(path, base, { title: '', form: PLAIN_UTF8, stamp: 'stamp' });
  writer.add(edits, PLAIN_UTF8);
  await timed(`${label}, journalled`, () => writer.write());
  writer.close();
  const again = await timed(`${label}, recovered`, async () =>
    replay((await readJournal(path, UNWATCHED))!, base, UNWATCHED),
  );
  if (again.at(-1)!.after.length !== edits.at(-1)!.after.length) throw new Error('Wrong result');
  console.log(`${label}: ${fs.statSync(path).size} bytes of journal`);
}

function* everyLine(lines: number): Generator<Change> {
  for (let line = 0; line < lines; line++)
    yield { from: line * 11, to: line * 11 + 4, insert: 'x' };
}

try {
  await opening();
  const lines = Text.of('some words\n'.repeat(1e6));
  await journalling('A million changes', lines, [Edit.of(lines, everyLine(1e6))]);
  const huge = join(folder, 'huge');
  fs.writeFileSync(huge, 'some words\n'.repeat(1e4));
  fs.truncateSync(huge, 5e9);
  const { text } = await readText(new LocalLocation(huge), { encoding: 'utf-8' }, UNWATCHED);
  const cut = Edit.of(text, [{ from: 1e6, to: 4e9 }]);
  await journalling('Deleting 4 GB of 5 and undoing it', text, [cut, cut.inverse]);
} finally {
  fs.rmSync(folder, { recursive: true });
}
