import type { LineEnding } from '../../buffer/lines.ts';
import { UserError } from '../../runtime/errors.ts';
import { lazy } from '../../runtime/loading.ts';
import { allEncodings } from './catalogue.ts';
import { resolveAlias } from './iconv.ts';

/** All that a name says. */
export interface NamedEncoding {
  readonly encoding: string;
  /** The name asks for a byte order mark: `utf-8-bom`, `utf-8-with-signature`, plain `utf-16`. */
  readonly bom: boolean;
  /** From the end of an Emacs name: `latin-1-dos`. */
  readonly lineEnding: LineEnding | undefined;
}

const LINE_ENDINGS: Record<string, LineEnding> = { unix: 'lf', dos: 'crlf', mac: 'cr' };

const squeeze = (name: string): string => name.replace(/[^0-9a-z]/g, '');

/** Canonical names, and the aliases of Emacs, Python and GNU iconv that iconv-lite lacks. */
const knownNames = lazy(() => {
  const aliases: Record<string, string> = {
    'utf-8': 'mule-utf-8 prefer-utf-8 utf-8-auto utf-8-emacs utf-8-hfs utf8mb4 cp65001',
    'iso-8859-1': 'latin-1 binary',
    'iso-8859-15': 'latin-0',
    'iso-8859-5': 'cyrillic-iso-8bit',
    'iso-8859-7': 'greek-iso-8bit',
    'iso-8859-8': 'hebrew-iso-8bit iso-8859-8-i',
    'koi8-r': 'cyrillic-koi8 koi8',
    cp866: 'cyrillic-alternativnyj alternativnyj',
    macintosh: 'mac-roman mac-os-roman 10000 cp10000',
    'mac-centeuro': 'mac-centraleurope mac-latin2 mac-ce',
    'mac-ukraine': 'mac-ukrainian',
    shift_jis: 'japanese-shift-jis japanese-cp932',
    'euc-jp': 'japanese-iso-8bit euc-japan ujis',
    'iso-2022-jp': 'junet csiso2022jp',
    'euc-kr': 'korean-iso-8bit korean-cp949 euc-korea uhc',
    gb2312: 'chinese-iso-8bit euc-china cn-gb-2312',
    gbk: 'chinese-gbk',
    gb18030: 'chinese-gb18030',
    big5: 'chinese-big5 chinese-big5-hkscs',
    'tis-620': 'thai-tis620 th-tis620',
    viscii: 'vietnamese-viscii',
    tcvn: 'vietnamese-tcvn',
    rk1048: 'kz1048',
  };
  return new Map(
    allEncodings().flatMap(({ name }) =>
      [name, ...(aliases[name]?.split(' ') ?? [])].map((alias) => [squeeze(alias), name] as const),
    ),
  );
});

/** `undefined` for a name that is not known. Case and punctuation do not matter. */
export function findEncoding(name: string): NamedEncoding | undefined {
  const [, stem = '', mark, ending = ''] =
    /^(.*?)([-_ ](?:with[-_ ])?(?:signature|sig|bom))?(?:-(unix|dos|mac))?$/.exec(
      name.trim().toLowerCase(),
    ) ?? [];
  const bare = stem.replace(/^iso-(?=latin)|^x-(?=mac|euc)/, '');
  const width = unorderedWidth(bare);
  const encoding =
    (width && `utf-${width}le`) ??
    knownNames().get(squeeze(bare)) ??
    resolveAlias(
      bare,
      allEncodings().map((known) => known.name),
    );
  if (!encoding) return undefined;
  const bom = (!!mark || !!width) && byteOrderMark(encoding) !== undefined;
  return { encoding, bom, lineEnding: LINE_ENDINGS[ending] };
}

/** Like `findEncoding`, for a name that the user gave. */
export function parseEncoding(name: string): NamedEncoding {
  const found = findEncoding(name);
  if (found) return found;
  throw new UserError(
    `Unknown encoding ${JSON.stringify(name)}: names look like utf-8, utf-16le, windows-1252 or shift_jis`,
  );
}

/** 16 or 32, for a name that leaves the order of bytes to the file. */
export function unorderedWidth(name: string): 16 | 32 | undefined {
  const key = squeeze(name.toLowerCase());
  if (key === 'utf16' || key === 'ucs2') return 16;
  return key === 'utf32' || key === 'ucs4' ? 32 : undefined;
}

/** "Western (ISO Latin 1)", from a canonical name. */
export function encodingTitle(encoding: string): string {
  return allEncodings().find(({ name }) => name === encoding)?.title ?? encoding;
}

/** In hexadecimal. UTF-32 comes first because its mark begins with that of UTF-16. */
const MARKS = new Map([
  ['utf-8', 'efbbbf'],
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
  ['gb18030', '84319533'],
]);

/** `undefined` for an encoding that has none. */
export function byteOrderMark(encoding: string): Buffer | undefined {
  const mark = MARKS.get(encoding);
  return mark === undefined ? undefined : Buffer.from(mark, 'hex');
}

/** The encodings whose byte order mark `head` starts with, the likeliest first. */
export function markedEncodings(head: Buffer): string[] {
  const start = head.toString('hex', 0, 4);
  return [...MARKS].filter(([, mark]) => start.startsWith(mark)).map(([encoding]) => encoding);
}
