// Opens a huge file, edits its middle, saves it and checks the result. The argument is in GB.
import { createHash } from 'node:crypto';
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Text } from '../src/buffer/text.ts';
import { LocalLocation } from '../src/io/local/local-location.ts';
import { readText } from '../src/io/read-text.ts';
import { writeText } from '../src/io/write-text.ts';
import { UNWATCHED } from '../src/runtime/job.ts';

const BLOCK = Buffer.from('a line with an é in\n'.repeat(50_000));
const TYPED = 'typed in the middle';

/** Returns the digest that the file should have after the edit. */
function create(path: string, blocks: number): string {
  const hash = createHash('sha1');
  const file = openSync(path, 'w');
  for (let index = 0; index < blocks; index++) {
    BLOCK.write(String(index).padStart(6));
    writeSync(file, BLOCK);
    hash.update(index === blocks >> 1 ? TYPED : '').update(BLOCK);
  }
  closeSync(file);
  return hash.digest('hex');
}

function digestOf(path: string): string {
  const hash = createHash('sha1');
  const file = openSync(path, 'r');
  for (let count; (count = readSync(file, BLOCK));) hash.update(BLOCK.subarray(0, count));
  closeSync(file);
  return hash.digest('hex');
}

async function timed<Result>(label: string, work: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  console.log(`${label}: ${(performance.now() - start).toFixed(1)} ms`);
  return result;
}

async function measure(path: string, gigabytes: number): Promise<void> {
  const blocks = Math.ceil((gigabytes * 1e9) / BLOCK.length);
  const expected = create(path, blocks);
  const location = new LocalLocation(path);
  const { text, form } = await timed('open', () => readText(location, {}, UNWATCHED));
  const middle = (blocks >> 1) * BLOCK.length;
  const edited = text.slice(0, middle).concat(Text.of(TYPED)).concat(text.slice(middle));
  await timed('save', () => writeText(location, edited, form, UNWATCHED));
  console.log(`peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
  if (digestOf(path) !== expected) throw new Error('The saved file is wrong');
}

const folder = mkdtempSync(join(tmpdir(), 'tw-bench-'));
void measure(join(folder, 'huge.txt'), Number(process.argv[2] ?? 5)).finally(() =>
  rmSync(folder, { recursive: true }),
);
