/** Files as they are compared outside the editor: by their text, whatever form it is stored in. */
import { isAscii, isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { Text } from '../../buffer/text.ts';
import { compareTexts } from '../../diff/compare.ts';
import type { CompareOptions } from '../../diff/options.ts';
import type { Pair } from '../../diff/pair.ts';
import { type FileForm, PLAIN_UTF8 } from '../../io/file-form.ts';
import type { Entry, Location } from '../../io/location.ts';
import type { DecodedText } from '../../io/read-text.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';

export interface Contents {
  readonly text: Text;
  readonly form: FileForm;
  readonly isBinary: boolean;
}

export const NO_CONTENTS: Contents = { text: Text.empty, form: PLAIN_UTF8, isBinary: false };

const LARGEST_READ_AT_ONCE = 256 * 1024 * 1024;
/** No more than this can be compared, and a device or an archive may have no end. */
export const READ_OPTIONS = { expansionLimit: 2 ** 31 };
const ESCAPE = 0x1b;

/** Bytes that are their own text. An escape may belong to ISO-2022, and 0xEF begin a BOM. */
function isPlain(bytes: Buffer): boolean {
  const isValid = isAscii(bytes) || isUtf8(bytes);
  return isValid && bytes[0] !== 0xef && !bytes.includes(0) && !bytes.includes(ESCAPE);
}

export function contentsOf({ text, form, damage }: DecodedText, name: string): Contents {
  if (damage) throw new UserError(`${name}: ${damage}`);
  return { text, form, isBinary: text.bytes(0, 8192).includes(0) };
}

export async function readContents(location: Location, entry: Entry, job: Job): Promise<Contents> {
  if (location.localPath && entry.kind === 'file' && entry.size <= LARGEST_READ_AT_ONCE) {
    const bytes = readFileSync(location.localPath);
    if (isPlain(bytes)) return { ...NO_CONTENTS, text: Text.of(bytes) };
  }
  const { readText } = await import('../../io/read-text.ts');
  return contentsOf(await readText(location, READ_OPTIONS, job), location.id);
}

export async function areSame(
  sides: Pair<Contents>,
  options: CompareOptions,
  job: Job,
): Promise<boolean> {
  const texts = { old: sides.old.text, new: sides.new.text };
  if (texts.old.equals(texts.new)) return true;
  if (sides.old.isBinary || sides.new.isBinary || !Object.values(options).includes(true))
    return false;
  return (await compareTexts(texts, options, job)).length === 0;
}
