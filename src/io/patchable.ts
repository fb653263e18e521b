import type { Text } from '../buffer/text.ts';
import { type Pair, awaitPair } from '../diff/pair.ts';
import type { Job } from '../runtime/job.ts';
import type { FileForm } from './file-form.ts';

/**
 * The texts as a file of this form stores them, so that a patch applies to its bytes. `undefined`
 * if they are that already, or if patch could not read them or the encoding lacks a letter.
 */
export async function asStored(
  texts: Pair<Text>,
  form: FileForm,
  job: Job,
): Promise<Pair<Text> | undefined> {
  const isPlain = form.encoding === 'utf-8' && !form.bom;
  if (isPlain || form.isBinaryPlist || /^utf-(16|32|7)/.test(form.encoding)) return undefined;
  const { encodeText, UnencodableError } = await import('./write-text.ts');
  const { Spool } = await import('./spool.ts');
  try {
    return await awaitPair(async (side) => {
      const spool = new Spool();
      if (texts[side].length === 0 && side === 'new') return spool.text;
      await spool.fill(encodeText(texts[side], { ...form, compression: undefined }, job));
      return spool.text;
    });
  } catch (error) {
    if (error instanceof UnencodableError) return undefined;
    throw error;
  }
}
