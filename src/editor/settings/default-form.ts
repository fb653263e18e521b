import { parseEncoding } from '../../io/encodings/names.ts';
import { type FileForm, PLAIN_UTF8 } from '../../io/file-form.ts';
import type { Settings } from './settings.ts';

/** The form that a new document starts with. */
export function defaultForm(settings: Settings): FileForm {
  const name = settings.get('defaultEncoding');
  if (name === 'utf-8') return PLAIN_UTF8;
  const { encoding, bom } = parseEncoding(name);
  return { ...PLAIN_UTF8, encoding, bom: bom || encoding.startsWith('utf-16') };
}
