import { lazy } from '../../runtime/loading.ts';

export interface Encoding {
  /** The canonical name, which iconv-lite also understands. */
  readonly name: string;
  /** For menus: "Western (ISO Latin 1)". */
  readonly title: string;
}

/** Every character encoding that iconv-lite has, by script, with Unicode first. */
export const allEncodings = lazy((): readonly Encoding[] => {
  const scripts: Record<string, Record<string, string>> = {
    Unicode: {
      'utf-8': 'UTF-8',
      'utf-16le': 'UTF-16 little-endian',
      'utf-16be': 'UTF-16 big-endian',
      'utf-32le': 'UTF-32 little-endian',
      'utf-32be': 'UTF-32 big-endian',
      'utf-7': 'UTF-7',
      'utf-7-imap': 'UTF-7 for IMAP',
      'cesu-8': 'CESU-8',
    },
    Western: {
      'windows-1252': 'Windows 1252',
      'iso-8859-1': 'ISO Latin 1',
      'iso-8859-15': 'ISO Latin 9',
      macintosh: 'Mac OS Roman',
      'us-ascii': 'ASCII',
      cp437: 'DOS 437',
      cp850: 'DOS 850',
      cp858: 'DOS 858',
      'hp-roman8': 'HP Roman-8',
    },
    Arabic: {
      'windows-1256': 'Windows 1256',
      'iso-8859-6': 'ISO 8859-6',
      cp720: 'DOS 720',
      cp864: 'DOS 864',
      cp1046: 'IBM 1046',
    },
    Armenian: { 'armscii-8': 'ARMSCII-8' },
    Baltic: {
      'windows-1257': 'Windows 1257',
      'iso-8859-4': 'ISO Latin 4',
      'iso-8859-13': 'ISO Latin 7',
      cp775: 'DOS 775',
      cp922: 'IBM 922',
    },
    'Canadian French': { cp863: 'DOS 863' },
    Celtic: { 'iso-8859-14': 'ISO Latin 8' },
    'Central European': {
      'windows-1250': 'Windows 1250',
      'iso-8859-2': 'ISO Latin 2',
      'mac-centeuro': 'Mac OS',
      cp852: 'DOS 852',
    },
    'Chinese, Simplified': {
      gb18030: 'GB 18030',
      gbk: 'GBK',
      gb2312: 'GB 2312, Windows 936',
      'iso646-cn': 'ISO 646',
    },
    'Chinese, Traditional': { big5: 'Big5 with HKSCS', cp950: 'Windows 950' },
    Croatian: { 'mac-croatian': 'Mac OS' },
    Cyrillic: {
      'windows-1251': 'Windows 1251',
      'koi8-r': 'KOI8-R',
      'koi8-ru': 'KOI8-RU',
      'iso-8859-5': 'ISO 8859-5',
      'mac-cyrillic': 'Mac OS',
      cp866: 'DOS 866',
      cp855: 'DOS 855',
      cp808: 'DOS 808',
      mik: 'MIK',
    },
    Georgian: { 'georgian-academy': 'Academy', 'georgian-ps': 'PS' },
    Greek: {
      'windows-1253': 'Windows 1253',
      'iso-8859-7': 'ISO 8859-7',
      'mac-greek': 'Mac OS',
      cp737: 'DOS 737',
      cp869: 'DOS 869',
    },
    Hebrew: {
      'windows-1255': 'Windows 1255',
      'iso-8859-8': 'ISO 8859-8',
      cp862: 'DOS 862',
      cp856: 'IBM 856',
    },
    Icelandic: { 'mac-iceland': 'Mac OS', cp861: 'DOS 861' },
    Japanese: {
      shift_jis: 'Shift JIS',
      'euc-jp': 'EUC-JP',
      'iso-2022-jp': 'ISO 2022-JP',
      'iso646-jp': 'ISO 646',
    },
    Kazakh: { rk1048: 'RK1048', pt154: 'PT154' },
    Korean: { 'euc-kr': 'EUC-KR, Windows 949' },
    Lao: { cp1133: 'IBM 1133' },
    Nordic: { 'iso-8859-10': 'ISO Latin 6', cp865: 'DOS 865' },
    Portuguese: { cp860: 'DOS 860' },
    Romanian: { 'iso-8859-16': 'ISO Latin 10', 'mac-romania': 'Mac OS' },
    'South European': { 'iso-8859-3': 'ISO Latin 3' },
    Tajik: { 'koi8-t': 'KOI8-T' },
    Thai: {
      'windows-874': 'Windows 874',
      'tis-620': 'TIS-620',
      'iso-8859-11': 'ISO 8859-11',
      'mac-thai': 'Mac OS',
      cp1161: 'IBM 1161',
      cp1162: 'IBM 1162',
    },
    Turkish: {
      'windows-1254': 'Windows 1254',
      'iso-8859-9': 'ISO Latin 5',
      'mac-turkish': 'Mac OS',
      cp857: 'DOS 857',
    },
    Ukrainian: {
      'koi8-u': 'KOI8-U',
      'mac-ukraine': 'Mac OS',
      cp1125: 'DOS 1125',
      cp1124: 'IBM 1124',
    },
    Vietnamese: {
      'windows-1258': 'Windows 1258',
      viscii: 'VISCII',
      tcvn: 'TCVN',
      cp1129: 'IBM 1129',
      cp1163: 'IBM 1163',
    },
  };
  return Object.entries(scripts).flatMap(([script, variants]) =>
    Object.entries(variants).map(([name, variant]) => ({ name, title: `${script} (${variant})` })),
  );
});
