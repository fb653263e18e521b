import { Text } from '../buffer/text.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { blocksOf } from './chunks.ts';
import type { Compression, FileForm } from './file-form.ts';
import type { Bytes, Entry, Location } from './location.ts';
import { isChangedUnderneath } from './paged-files.ts';

export { UnencodableError } from './encodings/unencodable-error.ts';

export interface WriteOptions {
  /** Save even what would be refused with a `ChangedUnderneathError`. */
  readonly acceptsChangedPages?: boolean;
}

export class ChangedUnderneathError extends UserError {
  constructor() {
    super(
      'Another program rewrote the large file that this text is read from, ' +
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
  return location.write(() => encodeText(text, form, job, options), job);
}

/** The bytes of a file of this form. A chunk may be reused once the next has been asked for. */
export async function* encodeText(
  text: Text | Bytes,
  _form: FileForm,
  job: Job,
  options: WriteOptions = {},
): AsyncGenerator<Uint8Array> {
  yield* text instanceof Text ? intactBlocks(text, job, options) : text;
}

async function* intactBlocks(text: Text, job: Job, options: WriteOptions): AsyncGenerator<Buffer> {
  const check = () => {
    if (!options.acceptsChangedPages && isChangedUnderneath(text))
      throw new ChangedUnderneathError();
  };
  check();
  yield* blocksOf(text, job);
  check();
}

const SUFFIXES: readonly [RegExp, Compression][] = [
  [/\.(gz|gzip|tgz|svgz)$/i, 'gzip'],
  [/\.(bz2|bzip2|tbz2?)$/i, 'bzip2'],
  [/\.(xz|txz)$/i, 'xz'],
  [/\.(zstd?|tzst)$/i, 'zstd'],
];

/** The compression that a new file's name asks for. */
export function compressionForName(name: string): Compression | undefined {
  return SUFFIXES.find(([suffix]) => suffix.test(name))?.[1];
}
