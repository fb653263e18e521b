// Replays recorded editing sessions, checks the result, and undoes it all.
// The argument is a folder of Joseph Gentle's editing traces (github.com/josephg/editing-traces).
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Change } from '../src/buffer/edit.ts';
import { Text } from '../src/buffer/text.ts';
import { Document } from '../src/editor/document.ts';
import { Settings } from '../src/editor/settings/settings.ts';
import { grouped } from '../src/runtime/wording.ts';
import { milliseconds, table } from './support/figures.ts';

type Patch = [position: number, deleted: number, inserted: string];

interface Trace {
  startContent: string;
  endContent: string;
  txns: { patches: Patch[] }[];
}

/** A trace counts code points, and the buffer bytes. */
function inBytes(start: string, patches: Patch[]): Change[] {
  const sizesOf = (text: string): number[] =>
    Array.from(text, (letter) => Buffer.byteLength(letter));
  const sizes = sizesOf(start);
  let [index, from] = [0, 0];
  return patches.map(([position, deleted, insert]) => {
    while (index < position) from += sizes[index++]!;
    while (index > position) from -= sizes[--index]!;
    const removed = sizes.splice(position, deleted, ...sizesOf(insert));
    return { from, to: removed.reduce((sum, size) => sum + size, from), insert };
  });
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder that holds the .json.gz traces');
const print = table('Trace', 'Edits', 'Replay (µs an edit)', 'Undo (µs an edit)', 'Result');
for (const name of readdirSync(folder).filter((one) => one.endsWith('.json.gz'))) {
  const trace: Trace = JSON.parse(gunzipSync(readFileSync(join(folder, name))).toString());
  const changes = inBytes(
    trace.startContent,
    trace.txns.flatMap(({ patches }) => patches),
  );
  const document = new Document(new Settings(), name, Text.of(trace.startContent));
  const replay = await milliseconds(() => changes.forEach((change) => document.apply([change])));
  const reachedEnd = document.text.string() === trace.endContent;
  const undo = await milliseconds(() => {
    while (document.history.canUndo) document.travel('undo');
  });
  const isRight = reachedEnd && document.text.string() === trace.startContent;
  if (!isRight) process.exitCode = 1;
  const each = 1000 / changes.length;
  print(name, grouped(changes.length), replay * each, undo * each, isRight ? 'right' : 'WRONG');
}
