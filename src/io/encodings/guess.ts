/**
 * The statistical guess between legacy encodings, for text that is not Unicode and says nothing.
 *
 * jschardet scores each encoding by its languages' pairs of letters. In Latin script most pairs
 * are ASCII, so related encodings come within a hair of each other. Two things settle that: how
 * well formed the words of each reading are, and how common each encoding is.
 */
import { lazy, requireLibrary } from '../../runtime/loading.ts';
import { codecFor } from './codecs.ts';
import { findEncoding } from './names.ts';

const SAMPLE_SIZE = 8 * 1024;
/** The most of a line that is taken on each side of a byte that is not ASCII. */
const CONTEXT = 200;
const MOST_CANDIDATES = 24;
/** Below this, jschardet has recognised no language at all. */
const LEAST_CONFIDENCE = 0.02;
/** Below this, it is worth asking chardet. */
const WEAK_CONFIDENCE = 0.3;
/** The head start of the fallback, and the handicap of a rare encoding, in a very short text. */
const FALLBACK_BONUS = 0.04;
const RARE_PENALTY = 0.06;
/** The number of bytes beyond ASCII after which those count for less and less. */
const FEW_BYTES = 4;
/** What a reading loses if every one of its letters beyond ASCII is out of place. */
const ODDITY_COST = 0.5;
/** A lead smaller than this over a different reading is worth a notice. */
const SURE_LEAD = 1.02;

const MULTI_BYTE = /^(shift_jis|euc-|gb|big5)/;
const COMMON =
  /^(windows-|iso-8859-([1257-9]|15)$|koi8-[ru]$|cp866|tis-620|shift_jis|euc-|gb|big5)/;

const OTHER_ALPHABET = String.raw`[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Arab}\p{sc=Hebr}\p{sc=Thai}]`;
/** A letter of another alphabet in a Latin word. */
const INTRUDER = `(?<=[A-Za-z])${OTHER_ALPHABET}|${OTHER_ALPHABET}(?=[A-Za-z])`;
const intruders = lazy(() => new RegExp(INTRUDER, 'gu'));

/** What seldom occurs in writing, but often in writing that was read in the wrong encoding. */
const oddities = lazy(() => {
  const sign = String.raw`(?![\0-\x7f\xa0\xad’‘´·–—…«»“”„\u2e80-\uffef])[\p{S}\p{No}\p{P}ªº]`;
  const patterns = [
    String.raw`[\x80-\x9f\udd00-\uddff\p{Co}¤]`,
    String.raw`(?![¿¡°µ‚‹•])${sign}(?=\p{Ll})`,
    String.raw`(?<=\p{L})(?![®™©°²³ªº›])${sign}`,
    String.raw`(?<=\p{L})[«»“”„‚…°®©²³](?=\p{Ll})`,
    String.raw`(?<=\p{Ll})(?![A-Z])\p{Lu}`,
    String.raw`(?<=\p{Lu})(?![A-Z])\p{Lu}(?=\p{Ll})`,
    INTRUDER,
    String.raw`(?<=[a-z])\p{sc=Hani}(?=[a-z])`,
  ];
  return new RegExp(patterns.join('|'), 'gu');
});

/** The Latin letters beyond ASCII that belong together, one language or group to a word. */
const ALPHABETS =
  'àâæçéèêëîïôœùûüÿ äöüßé áéíóúñü áàâãçéêíóôõú àçéèíïóòúüì åäöé æøåé áéíóúýþæöð áéëèïöüó äöõüšž ' +
  'ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîșțşţ çğıöşüâîû ąčęėįšųūž ' +
  'āčēģīķļņšūž ĉĝĥĵŝŭ ċġħżàèìòù âêîôûŵŷ àáâãèéêìíòóôõùúýăđơư';

export interface Guess {
  readonly encoding: string;
  readonly isSure: boolean;
}

interface Candidate {
  readonly encoding: string;
  readonly confidence: number;
}

/** A `fallback` of UTF-8 leaves unconvincing text undecoded. */
export function guessEncoding(bytes: Buffer, fallback: string): Guess {
  const sample = telltaleLines(bytes);
  const candidates = byLanguageModels(sample);
  const confidence = candidates[0]?.confidence ?? 0;
  const ideographic = confidence < WEAK_CONFIDENCE && byCommonIdeographs(sample);
  if (ideographic) return { encoding: ideographic, isSure: true };
  if (confidence < LEAST_CONFIDENCE) return { encoding: fallback, isSure: false };

  const read = (encoding: string) => codecFor(encoding).decode(sample, false).text;
  const usual = fallback === 'utf-8' ? undefined : read(fallback);
  const doubt = Math.min(1, FEW_BYTES / sample.filter((byte) => byte >= 0x80).length);
  const ranked = candidates
    .slice(0, MOST_CANDIDATES)
    .map(({ encoding, confidence }) => {
      const reading = read(encoding);
      const bias = reading === usual ? FALLBACK_BONUS : COMMON.test(encoding) ? 0 : -RARE_PENALTY;
      return {
        encoding,
        reading,
        score: confidence * (1 + bias * doubt) * wellFormedness(reading),
      };
    })
    .sort((one, other) => other.score - one.score);
  const best = ranked[0]!;
  if (best.score <= 0) return { encoding: fallback, isSure: false };
  const rival = ranked.find(({ reading }) => reading !== best.reading);
  return {
    encoding: best.reading === usual ? fallback : best.encoding,
    isSure: !rival || best.score > rival.score * (SURE_LEAD + RARE_PENALTY * doubt),
  };
}

function wellFormedness(reading: string): number {
  const count = (pattern: RegExp) => reading.match(pattern)?.length ?? 0;
  const letters = reading.toLowerCase().match(/[ß-öø-ɏ]/g) ?? [];
  const foreign = Math.min(
    ...ALPHABETS.split(' ').map(
      (alphabet) => letters.filter((letter) => !alphabet.includes(letter)).length,
    ),
  );
  const total = Math.max(1, count(/[^\0-\x7f]/g));
  // An alphabet that is found mostly inside Latin words is a misreading of their accents.
  const isMisread = count(intruders()) > total / 2;
  return isMisread ? 0 : 1 - (ODDITY_COST * (count(oddities()) + foreign)) / total;
}

/** The text around the bytes that are not ASCII: code and markup would drown them out. */
function telltaleLines(bytes: Buffer): Buffer {
  const source = bytes.toString('latin1');
  const stretch = new RegExp(
    `(?:[\\x80-\\xff][^\\r\\n\\x80-\\xff]{0,${CONTEXT}}){1,${SAMPLE_SIZE}}`,
    'g',
  );
  let sample = '';
  let end = 0;
  for (const { 0: found, index } of source.matchAll(stretch)) {
    const before = source.slice(Math.max(end, index - CONTEXT), index).split(/[\r\n]/);
    sample += (before.length > 1 ? '\n' : '') + before.at(-1)! + found;
    end = index + found.length;
    if (sample.length >= SAMPLE_SIZE) break;
  }
  return Buffer.from(`${sample}\n`, 'latin1');
}

function usable(name: string | null): string | undefined {
  const encoding = findEncoding(name ?? '')?.encoding;
  return encoding?.startsWith('utf') || encoding === 'us-ascii' ? undefined : encoding;
}

function byLanguageModels(sample: Buffer): Candidate[] {
  const results = requireLibrary<typeof import('jschardet')>('jschardet').detectAll(sample, {
    minimumThreshold: 0,
  });
  return results.flatMap(({ encoding: name, confidence }) => {
    const encoding = usable(name);
    return encoding ? [{ encoding, confidence }] : [];
  });
}

/** A second opinion, which is the better one on short Chinese, Japanese and Korean. */
function byCommonIdeographs(sample: Buffer): string | undefined {
  const [best] = requireLibrary<typeof import('chardet')>('chardet').analyse(sample);
  const encoding = best && best.confidence >= 80 ? usable(best.name) : undefined;
  return encoding && MULTI_BYTE.test(encoding) ? encoding : undefined;
}
