import { encode, undecodableByte } from '../../buffer/utf8.ts';
import { gather } from '../../io/chunks.ts';
import { encodeChunks } from '../../io/encodings/encode.ts';
import { encodingTitle } from '../../io/encodings/names.ts';
import { UnencodableError } from '../../io/encodings/unencodable-error.ts';
import type { FileForm } from '../../io/file-form.ts';
import { importModule, requireLibrary } from '../../runtime/loading.ts';
import { grouped } from '../../runtime/wording.ts';
import { graphemeAt } from '../../text/graphemes.ts';
import { printable } from '../../text/width.ts';
import type { Context } from '../command.ts';
import { type Fact, tabulate } from './facts.ts';

const codeOf = (letter: string): number => letter.codePointAt(0)!;
const hex = (value: number, digits: number): string =>
  value.toString(16).toUpperCase().padStart(digits, '0');
const hexBytes = (bytes: Uint8Array): string[] => Array.from(bytes, (byte) => hex(byte, 2));

async function loadNames(): Promise<(letter: string) => string> {
  const { unicodeReadableName } = await importModule<{
    unicodeReadableName(letter: string): string;
  }>('unicode-name');
  return unicodeReadableName;
}

/** The ways to write a character. The escape is the one that grep patterns take. */
function spellingsOf(letter: string) {
  const code = codeOf(letter);
  return {
    Character: letter,
    Escape: code < 0x100 ? `\\x${hex(code, 2)}` : `\\x{${hex(code, 4)}}`,
    URL: `%${hexBytes(encode(letter)).join('%')}`,
    HTML: `&#${code};`,
    Decimal: String(code),
  };
}

/** Starts at the character after the cursor. */
export async function showAsciiTable({ editor, view }: Context): Promise<void> {
  const nameOf = await loadNames();
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const iconv = requireLibrary<typeof import('iconv-lite')>('iconv-lite');
  const items = [...iconv.decode(everyByte, 'macintosh')].map((value) => {
    const { Decimal, Escape, URL } = spellingsOf(value);
    const title = `${Decimal.padStart(5)}  ${printable(value).padEnd(2)}  ${nameOf(value)}`;
    return { value, title, detail: Escape, note: URL };
  });
  const initial = graphemeAt(view.text, view.selection.main.from)[0];
  const letter = await editor.host.pick({ title: 'ASCII Table', items, initial });
  const spellings = spellingsOf(letter);
  const form = await editor.host.choose({
    title: 'Insert As',
    message: `${nameOf(letter)}\n${Object.values(spellings).map(printable).join('   ')}`,
    answers: ['Character', 'Escape', 'URL', 'HTML', 'Decimal'],
  });
  view.insert(spellings[form]);
}

async function savedBytes(grapheme: string, form: FileForm): Promise<string> {
  try {
    const bytes = await gather(encodeChunks([encode(grapheme)], { ...form, bom: false }));
    return hexBytes(bytes).join(' ');
  } catch (error) {
    if (error instanceof UnencodableError) return 'it has no such character';
    throw error;
  }
}

export async function inspectCharacter({ editor, view, document }: Context): Promise<void> {
  const nameOf = await loadNames();
  const { form } = document;
  const { from } = view.selection.main;
  const grapheme = graphemeAt(view.text, from);
  const encoding = encodingTitle(form.encoding);
  const stray = undecodableByte(codeOf(grapheme));
  const facts: Fact[] = [];
  if (stray === undefined) {
    const letters = [...grapheme];
    const spelt = (way: 'Decimal' | 'Escape' | 'HTML' | 'URL', separator = ''): Fact => [
      way,
      letters.map((letter) => spellingsOf(letter)[way]).join(separator),
    ];
    facts.push(
      ['Character', printable(grapheme)],
      ...letters.map((letter): Fact => [`U+${hex(codeOf(letter), 4)}`, nameOf(letter)]),
      spelt('Decimal', ' '),
      spelt('Escape'),
      spelt('HTML'),
      spelt('URL'),
      ['UTF-8', hexBytes(encode(grapheme)).join(' ')],
      [encoding, form.encoding !== 'utf-8' && (await savedBytes(grapheme, form))],
    );
  } else {
    facts.push(['Byte', `${hex(stray, 2)}, which is no character in ${encoding}`]);
  }
  facts.push(['Offset', `${grouped(from)} bytes into the text as UTF-8`]);
  await editor.host.show('Character', tabulate(facts));
}
