/** The statistical guess between legacy encodings, for text that is not Unicode and says nothing. */
import { requireLibrary } from '../../runtime/loading.ts';
import { codecFor } from './codecs.ts';
import { findEncoding } from './names.ts';

const SAMPLE_SIZE = 16 * 1024;
/** Below this, jschardet has recognised no language at all. */
const LEAST_CONFIDENCE = 0.05;
/** The fallback is what the user's files usually are, so a rival must beat it by a margin. */
const FALLBACK_ADVANTAGE = 1.01;
const MULTI_BYTE = /^(shift_jis|euc-|gb|big5)/;

export interface Guess {
  readonly encoding: string;
  readonly isSure: boolean;
}

interface Candidate {
  readonly encoding: string;
  readonly confidence: number;
}

export function guessEncoding(bytes: Buffer, fallback: string): Guess {
  const sample = telltaleLines(bytes);
  const readings = new Map<string, string>();
  const reading = (encoding: string): string => {
    if (!readings.has(encoding))
      readings.set(encoding, codecFor(encoding).decode(sample, false).text);
    return readings.get(encoding)!;
  };
  const candidates = byLanguageModels(sample);
  const best = candidates[0];
  if (!best || best.confidence < 0.2) {
    const second = byCommonIdeographs(sample);
    if (second) return { encoding: second, isSure: true };
  }
  if (!best || best.confidence < LEAST_CONFIDENCE) return { encoding: fallback, isSure: false };
  const rival = candidates.find(({ encoding }) => reading(encoding) !== reading(best.encoding));
  const isSure = !rival || rival.confidence * FALLBACK_ADVANTAGE < best.confidence;
  const isFallbackClose = candidates.some(
    ({ encoding, confidence }) =>
      confidence * FALLBACK_ADVANTAGE >= best.confidence &&
      fallback !== 'utf-8' &&
      reading(encoding) === reading(fallback),
  );
  return { encoding: isFallbackClose ? fallback : best.encoding, isSure };
}

/** The text around the bytes that are not ASCII: code and markup would drown them out. */
function telltaleLines(bytes: Buffer): Buffer {
  const lines = bytes.toString('latin1').match(/[^\r\n]+/g) ?? [];
  return Buffer.from(
    lines
      .filter((line) => /[\x80-\xff]/.test(line))
      .join('\n')
      .slice(0, SAMPLE_SIZE),
    'latin1',
  );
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
