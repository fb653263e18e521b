/** From a file's bytes to its text: expanding, then unpacking a binary plist or decoding. */
import { isAscii, isUtf8 } from 'node:buffer';
import { Text } from '../buffer/text.ts';
import { isContinuation } from '../buffer/utf8.ts';
import { isBinaryPlist } from '../plist/binary-format.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { blocksOf, wholeCharacters, wholeCharactersLength } from './chunks.ts';
import { DamagedArchiveError } from './compression/archive.ts';
import { expand, limited } from './compression/compression.ts';
import { SIGNATURE_LENGTH, compressionOf } from './compression/recognise.ts';
import { decodeChunks, decodeWhole } from './encodings/decode.ts';
import { type Detection, type EncodingOptions, detectEncoding } from './encodings/detect.ts';
import { type FileForm, PLAIN_UTF8 } from './file-form.ts';
import { Spool } from './spool.ts';

const EVIDENCE_SIZE = 1024 * 1024;
const PROBES = 4;
const PROBE_SIZE = 32 * 1024;
const LARGEST_PLIST = 64 * 1024 * 1024;

export interface ReadOptions extends EncodingOptions {
  /** The most bytes that compressed data may expand to, or a FIFO or a device may give. */
  readonly expansionLimit?: number | undefined;
}

export interface DecodedText {
  readonly text: Text;
  readonly form: FileForm;
  /** What the user should be told about how the bytes were read. */
  readonly notices: string[];
  /** Why the text is only the part that could be read, and must not replace the file. */
  readonly damage: string | undefined;
}

/** Whether bytes that start like this must be expanded or converted before they are text. */
export function isPacked(head: Uint8Array): boolean {
  return compressionOf(head) !== undefined || isBinaryPlist(head);
}

export function formOf({ encoding, markLength }: Detection): FileForm {
  const form = { ...PLAIN_UTF8, encoding, bom: markLength > 0 };
  return encoding === 'utf-8' ? form : { ...form, decodedFrom: encoding };
}

/** For bytes that are not packed. UTF-8 is not copied. */
export function interpretAtOnce(bytes: Buffer, options: ReadOptions): DecodedText {
  const detection = detectEncoding(Text.of(bytes), bytes, options);
  return decoded(
    Text.of(decodeWhole(bytes.subarray(detection.markLength), detection.encoding)),
    detection,
  );
}

/**
 * `extent` says how much of `raw` to look at before choosing an encoding. If the result is UTF-8
 * and not packed, its text shares the pieces of `raw`.
 */
export async function interpret(
  raw: Text,
  extent: 'sample' | 'all',
  options: ReadOptions,
  job: Job,
): Promise<DecodedText> {
  const compression = compressionOf(raw.bytes(0, SIGNATURE_LENGTH));
  if (!compression) return interpretExpanded(raw, extent, options, job);
  const spool = new Spool();
  let damage: string | undefined;
  try {
    await spool.fill(limited(expand(blocksOf(raw, job), compression, job), options.expansionLimit));
  } catch (error) {
    if (!(error instanceof DamagedArchiveError)) throw error;
    damage = error.message;
  }
  const inner = await interpretExpanded(spool.text, 'all', options, job);
  return { ...inner, form: { ...inner.form, compression }, damage };
}

export async function interpretExpanded(
  raw: Text,
  extent: 'sample' | 'all',
  options: ReadOptions,
  job: Job,
): Promise<DecodedText> {
  if (isBinaryPlist(raw.bytes(0, SIGNATURE_LENGTH))) return plistAsXml(raw);
  const evidence = extent === 'sample' ? probesOf(raw) : await evidenceIn(raw, job);
  const detection = detectEncoding(raw, evidence, options);
  const body = raw.slice(detection.markLength);
  if (detection.encoding === 'utf-8') return decoded(body, detection);
  const spool = new Spool();
  await spool.fill(decodeChunks(blocksOf(body, job), detection.encoding));
  return decoded(spool.text, detection);
}

function decoded(text: Text, detection: Detection): DecodedText {
  return { text, form: formOf(detection), notices: detection.notices, damage: undefined };
}

async function plistAsXml(raw: Text): Promise<DecodedText> {
  const { readBinary } = await import('../plist/read-binary.ts');
  const { writeXml } = await import('../plist/write-xml.ts');
  try {
    if (raw.length > LARGEST_PLIST)
      throw new UserError('The property list is too large to convert');
    const text = Text.of(writeXml(readBinary(raw.bytes())));
    return { text, form: { ...PLAIN_UTF8, isBinaryPlist: true }, notices: [], damage: undefined };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const notices = [`${error.message}. Its bytes are shown as they are.`];
    return { text: raw, form: PLAIN_UTF8, notices, damage: undefined };
  }
}

/** Stretches from the start to the end, cut so that valid UTF-8 stays valid. */
function probesOf(raw: Text): Buffer {
  const probes = Array.from({ length: PROBES }, (_, index) => {
    const from = Math.floor((Math.max(0, raw.length - PROBE_SIZE) * index) / (PROBES - 1));
    const bytes = raw.bytes(from, from + PROBE_SIZE);
    // From a line's start if there is one, which also keeps the pairs of a legacy encoding whole.
    let start = from > 0 ? bytes.indexOf('\n') + 1 : 0;
    while (from > 0 && start < 3 && isContinuation(bytes[start]!)) start++;
    return bytes.subarray(start, wholeCharactersLength(bytes));
  });
  return Buffer.concat(probes);
}

/** The first blocks that are not ASCII, wherever they are, and the first that is not UTF-8. */
async function evidenceIn(raw: Text, job: Job): Promise<Buffer> {
  if (raw.length <= EVIDENCE_SIZE) return raw.bytes();
  const blocks: Buffer[] = [];
  let size = 0;
  let isValid = true;
  for await (const block of wholeCharacters(blocksOf(raw, job))) {
    if (isAscii(block)) continue;
    isValid &&= isUtf8(block);
    if (size < EVIDENCE_SIZE || !isValid) blocks.push(Buffer.from(block));
    if ((size += block.length) >= EVIDENCE_SIZE && !isValid) break;
  }
  return Buffer.concat(blocks);
}
