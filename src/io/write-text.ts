import { Text } from '../buffer/text.ts';
import { decode } from '../buffer/utf8.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { blocksOf, gather } from './chunks.ts';
import { compress } from './compression/compression.ts';
import { encodeChunks, isVerbatim } from './encodings/encode.ts';
import type { FileForm } from './file-form.ts';
import type { Bytes, Entry, Location, WriteOptions as FileOptions } from './location.ts';
import { isChangedUnderneath } from './paged-files.ts';
import { Spool } from './spool.ts';

export { compressionForName } from './compression/recognise.ts';
export { UnencodableError } from './encodings/unencodable-error.ts';

export interface WriteOptions extends FileOptions {
  /** Save even what would be refused with a `ChangedUnderneathError`. */
  readonly acceptsChangedPages?: boolean;
}

export class ChangedUnderneathError extends UserError {
  constructor() {
    super(
      'Another program rewrote or touched the large file that this text is read from, ' +
        'so saving could mix its old and new contents',
    );
  }
}

/** Whatever is wrong with the text is found before the file is touched. */
export async function writeText(
  location: Location,
  text: Text,
  form: FileForm,
  job: Job,
  options: WriteOptions = {},
): Promise<Entry> {
  const contents = () => encodeText(text, form, job, options);
  if (isVerbatim(form) && !form.compression && !form.isBinaryPlist) {
    assertIntact(text, options);
    return location.write(contents, job, options);
  }
  const spool = new Spool();
  try {
    await spool.fill(contents());
    return await location.write(() => blocksOf(spool.text, job), job, options);
  } finally {
    spool.discard();
  }
}

/** The bytes of a file of this form. A chunk may be reused once the next has been asked for. */
export function encodeText(
  text: Text | Bytes,
  form: FileForm,
  job: Job,
  options: WriteOptions = {},
): AsyncGenerator<Uint8Array> {
  const chunks = text instanceof Text ? intactBlocks(text, job, options) : text;
  const bytes = form.isBinaryPlist ? binaryPlist(chunks) : encodeChunks(chunks, form);
  return form.compression ? compress(bytes, form.compression, job) : bytes;
}

async function* binaryPlist(chunks: Bytes): AsyncGenerator<Uint8Array> {
  const { errorAt } = await import('../plist/node.ts');
  const { readStrictXml } = await import('../plist/read-xml.ts');
  const { writeBinary } = await import('../plist/write-binary.ts');
  const xml = decode(await gather(chunks)).replace(/\r\n?/g, '\n');
  const undecodable = xml.search(/[\udc80-\uddff]/u);
  if (undecodable >= 0) throw errorAt(xml, undecodable, 'there is a byte that is not UTF-8');
  yield writeBinary(readStrictXml(xml));
}

async function* intactBlocks(text: Text, job: Job, options: WriteOptions): AsyncGenerator<Buffer> {
  assertIntact(text, options);
  yield* blocksOf(text, job);
  assertIntact(text, options);
}

function assertIntact(text: Text, { acceptsChangedPages }: WriteOptions): void {
  if (!acceptsChangedPages && isChangedUnderneath(text)) throw new ChangedUnderneathError();
}
