/** A .textfactory file: a property list, kept whole so that saving loses nothing of BBEdit's. */
import { Text } from '../../buffer/text.ts';
import { gather } from '../../io/chunks.ts';
import { PLAIN_UTF8 } from '../../io/file-form.ts';
import type { Location } from '../../io/location.ts';
import { writeText } from '../../io/write-text.ts';
import {
  type PlistDictionary,
  formatPlist,
  isPlistDictionary,
  parsePlist,
} from '../../plist/plist.ts';
import { UserError, causeOf, isCancellation } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';

/** Of tw's own steps. BBEdit's files have no such key. */
const FORMAT_VERSION = 1;
const LARGEST_FACTORY = 16 * 1024 * 1024;

export interface Factory {
  readonly name: string;
  readonly components: readonly PlistDictionary[];
  /** The root's other keys. */
  readonly rest: PlistDictionary;
}

export const EMPTY_FACTORY: Factory = {
  name: 'untitled',
  components: [],
  rest: {
    BBEditDocumentType: 'TextTransform',
    'com.barebones.DocumentType': 'TextTransform',
    TextTransformOptions: { SaveMode: 'ask ', SearchRecursive: true, TextFilesOnly: true },
    TextTransformSources: [],
  },
};

export function factoryName({ name }: Location): string {
  return name.replace(/\.textfactory$/i, '');
}

function parseFactory(name: string, source: Uint8Array): Factory {
  const root = parsePlist(source);
  const { TextTransformComponents: components, ...rest } = isPlistDictionary(root) ? root : {};
  if (!Array.isArray(components) || !components.every(isPlistDictionary)) {
    throw new UserError('it has no list of steps (TextTransformComponents)');
  }
  if (Number(rest.TwFormatVersion) > FORMAT_VERSION) throw new UserError('a newer tw wrote it');
  return { name, components, rest };
}

export async function readFactory(location: Location, job: Job): Promise<Factory> {
  try {
    const entry = await location.stat(job);
    if (!entry) throw new UserError('no such file');
    if (entry.kind === 'folder') throw new UserError('it is a folder');
    if (entry.size > LARGEST_FACTORY) throw new UserError('it is too large to be one');
    return parseFactory(factoryName(location), await gather(location.read(job)));
  } catch (error) {
    if (isCancellation(error)) throw error;
    throw new UserError(`Cannot read the text factory ${location.id}: ${causeOf(error)}`);
  }
}

export async function writeFactory(location: Location, factory: Factory, job: Job): Promise<void> {
  const source = formatPlist({
    ...factory.rest,
    TextTransformComponents: [...factory.components],
    TwFormatVersion: FORMAT_VERSION,
  });
  await writeText(location, Text.of(source), PLAIN_UTF8, job);
}
