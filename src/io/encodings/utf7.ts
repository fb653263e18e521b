import { type Codec, escapeBytes, ifAllLetters } from './codec.ts';
import { looselyDecode, looselyEncode } from './iconv.ts';

/** Beyond this, a shifted sequence that has not ended is escaped rather than waited for. */
const LONGEST_SEQUENCE = 1024 * 1024;

/**
 * UTF-7 has state, and many spellings of one text. Each shifted sequence is taken whole, and is
 * decoded only if it is spelt as the encoder would spell it.
 */
export function utf7Codec(encoding: 'utf-7' | 'utf-7-imap'): Codec {
  const token =
    encoding === 'utf-7'
      ? /(\+[A-Za-z\d+/]*-?)|[A-Za-z\d \r\n]+|[^]/g
      : /(&[A-Za-z\d+,/]*-?)|[A-Za-z\d \r\n]+|[^]/g;
  // Line by line, or the IMAP form would hide the line breaks in shifted sequences.
  const spell = (text: string) =>
    text.replace(/[^\r\n]+/g, (line) => looselyEncode(line, encoding).toString('latin1'));
  const lettersOf = (bytes: Buffer) => ifAllLetters(looselyDecode(bytes, encoding));
  return {
    unitSize: 1,
    lettersOf,
    encode: (text) => Buffer.from(spell(text), 'latin1'),
    decode(bytes, isLast) {
      let text = '';
      let settled = { text, consumed: 0 };
      let followsShifted = false;
      for (const { 0: spelling, 1: shifted, index } of bytes.toString('latin1').matchAll(token)) {
        const own = bytes.subarray(index, index + spelling.length);
        // The encoder would join two neighbouring sequences into one.
        const letters: string | undefined = shifted && followsShifted ? undefined : lettersOf(own);
        const isExact: boolean = letters !== undefined && spell(letters) === spelling;
        text += isExact ? letters : escapeBytes(own);
        followsShifted = isExact && !!shifted;
        if (!shifted) settled = { text, consumed: index + own.length };
      }
      if (isLast) return { text, consumed: bytes.length };
      const rest = bytes.subarray(settled.consumed);
      return rest.length > LONGEST_SEQUENCE
        ? { text: settled.text + escapeBytes(rest), consumed: bytes.length }
        : settled;
    },
    settledLength(text) {
      let length = text.length;
      while (length > 0 && !/[A-Za-z\d \r\n]/.test(text[length - 1]!)) length--;
      return length;
    },
  };
}
