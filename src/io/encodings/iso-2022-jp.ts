import { type Codec, escapeBytes, ifAllLetters } from './codec.ts';
import { looselyDecode, looselyEncode } from './iconv.ts';

const TO_KANJI = '\x1b$B';
const TO_ASCII = '\x1b(B';
/** Beyond this, a shifted run that has not ended is escaped rather than waited for. */
const LONGEST_RUN = 1024 * 1024;

/** A shifted run with its pairs of bytes, plain ASCII, or a byte that is neither. */
const TOKEN = /\x1b\$[@B]([!-~]*)(?:\x1b\([BJ])?|([\0-\x1a\x1c-\x7f]+)|[^]/g;
const BEYOND_ASCII = /[^\0-\x1a\x1c-\x7f]+/g;
const UNFINISHED = /\x1b(?:\$(?:[@B][!-~]*(?:\x1b\(?)?)?)?$/;

/** JIS X 0208 has the codes of EUC-JP, less their top bits. */
const flipped = (bytes: Buffer): Buffer => Buffer.from(bytes.map((byte) => byte ^ 0x80));

function kanjiOf(pairs: string): string | undefined {
  return ifAllLetters(looselyDecode(flipped(Buffer.from(pairs, 'latin1')), 'euc-jp'));
}

/** `undefined` unless JIS X 0208 has every letter. */
function spell(letters: string): string | undefined {
  const pairs = flipped(looselyEncode(letters, 'euc-jp')).toString('latin1');
  const isExact = /^[!-~]+$/.test(pairs) && kanjiOf(pairs) === letters;
  return isExact ? TO_KANJI + pairs + TO_ASCII : undefined;
}

/**
 * The encoding of Japanese mail, as in RFC 1468. Each shifted run is taken whole, and is decoded
 * only if it is spelt as the encoder would spell it.
 */
export const iso2022JpCodec: Codec = {
  unitSize: 1,
  decode(bytes, isLast) {
    const source = bytes.toString('latin1');
    const unfinished = isLast ? -1 : source.search(UNFINISHED);
    const isHeld = unfinished >= 0 && source.length - unfinished <= LONGEST_RUN;
    const end = isHeld ? unfinished : source.length;
    let text = '';
    let settled = { text, consumed: 0 };
    let followsKanji = false;
    for (const { 0: spelling, 1: pairs, 2: ascii, index } of source.slice(0, end).matchAll(TOKEN)) {
      // The encoder would join two neighbouring runs into one.
      const letters: string | undefined = pairs && !followsKanji ? kanjiOf(pairs) : undefined;
      followsKanji = letters !== undefined && spell(letters) === spelling;
      text += ascii ?? (followsKanji ? letters : escapeBytes(Buffer.from(spelling, 'latin1')));
      if (isLast || !followsKanji) settled = { text, consumed: index + spelling.length };
    }
    return settled;
  },
  encode(text) {
    let fault: number | undefined;
    const spelt = text.replace(BEYOND_ASCII, (letters, index: number) => {
      const spelling = spell(letters);
      if (!spelling) fault ??= index + letters.split('').findIndex((letter) => !spell(letter));
      return spelling ?? '';
    });
    return fault ?? Buffer.from(spelt, 'latin1');
  },
  settledLength(text) {
    let length = text.length;
    while (length > 0 && text.charCodeAt(length - 1) > 0x7f) length--;
    return length;
  },
  lettersOf(bytes) {
    const runs = [...bytes.toString('latin1').matchAll(TOKEN)];
    const letters = runs.map(([, pairs]) => pairs && kanjiOf(pairs));
    return letters.includes(undefined) ? undefined : letters.join('');
  },
};
