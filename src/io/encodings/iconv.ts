import { lazy, requireLibrary } from '../../runtime/loading.ts';

/** iconv-lite, without its handling of byte order marks. It substitutes silently: check results. */
interface Library {
  decode(bytes: Uint8Array, name: string, options: { stripBOM: false }): string;
  encode(text: string, name: string): Buffer;
}

const library = lazy(() => requireLibrary<Library>('iconv-lite'));

export function looselyDecode(bytes: Uint8Array, encoding: string): string {
  return library().decode(bytes, encoding, { stripBOM: false });
}

export function looselyEncode(text: string, encoding: string): Buffer {
  return library().encode(text, encoding);
}

/** The first of `encodings` that the library knows `alias` to be another name for. */
export function resolveAlias(alias: string, encodings: readonly string[]): string | undefined {
  const table = requireLibrary<Record<string, unknown>>('iconv-lite/encodings');
  const rootOf = (name: string): string => {
    const key = name.toLowerCase().replace(/:\d{4}$|[^0-9a-z]/g, '');
    const target = Object.hasOwn(table, key) && table[key];
    return typeof target === 'string' ? rootOf(target) : key;
  };
  const root = rootOf(alias);
  return encodings.find((encoding) => rootOf(encoding) === root);
}
