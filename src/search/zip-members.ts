import type * as Yauzl from 'yauzl';
import { gather } from '../io/chunks.ts';
import { limited } from '../io/compression/compression.ts';
import type { Location } from '../io/location.ts';
import { type DecodedText, type ReadOptions, readStream } from '../io/read-text.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { requireLibrary } from '../runtime/loading.ts';

export interface ZipMember {
  readonly name: string;
  /** Call it before asking for the next member. */
  read(options: ReadOptions): Promise<DecodedText>;
}

/** The files in a zip archive, in its order. */
export async function* zipMembers(location: Location, job: Job): AsyncGenerator<ZipMember> {
  const yauzl = requireLibrary<typeof Yauzl>('yauzl');
  const archive = await (location.localPath === undefined
    ? yauzl.fromBufferPromise(await gather(location.read(job)))
    : yauzl.openPromise(location.localPath));
  for await (const entry of archive.eachEntry()) {
    if (entry.fileName.endsWith('/')) continue;
    yield {
      name: entry.fileName,
      async read(options) {
        if (entry.isEncrypted()) throw new UserError('it is encrypted');
        const bytes = await archive.openReadStreamPromise(entry);
        return readStream(limited(bytes, options.expansionLimit), options, job);
      },
    };
  }
}
