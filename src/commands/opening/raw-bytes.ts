import { fstatSync, openSync } from 'node:fs';
import { Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { limited } from '../../io/compression/compression.ts';
import { isVerbatim } from '../../io/encodings/encode.ts';
import type { Bytes, Location } from '../../io/location.ts';
import { PagedFile } from '../../io/paged-files.ts';
import { Spool } from '../../io/spool.ts';
import { encodeText } from '../../io/write-text.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';

const LARGEST_COPIED = 8 * 1024 * 1024;

async function collected(bytes: Bytes): Promise<Text> {
  const spool = new Spool();
  await spool.fill(bytes);
  return spool.text;
}

/** A file's bytes, neither expanded nor decoded. A large one on this machine is paged. */
export async function bytesOfFile(location: Location, job: Job): Promise<Text> {
  const entry = await location.stat(job);
  if (!entry) throw new UserError(`${location.id} does not exist`);
  if (entry.kind === 'folder') throw new UserError(`${location.id} is a folder`);
  if (entry.kind === 'other') return collected(limited(location.read(job)));
  if (location.localPath === undefined || entry.size <= LARGEST_COPIED)
    return collected(location.read(job));
  const descriptor = openSync(location.localPath, 'r');
  return Text.over(new PagedFile(descriptor, fstatSync(descriptor)));
}

/** A document's text in its encoding, as it would be saved but for any compression or packing. */
export async function bytesOfDocument({ text, form }: Document, job: Job): Promise<Text> {
  if (isVerbatim(form)) return form.bom ? Text.of('\ufeff').concat(text) : text;
  const plain = { ...form, compression: undefined, isBinaryPlist: false };
  return collected(encodeText(text, plain, job));
}
