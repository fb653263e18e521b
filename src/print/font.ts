import { createRequire } from 'node:module';
import type * as Fontkit from 'fontkit';
import { requireLibrary } from '../runtime/loading.ts';
import { grouped } from '../runtime/wording.ts';
import {
  type Column,
  displayWidth,
  drawable,
  graphemeWidth,
  graphemesOf,
  standIn,
} from '../text/width.ts';

const FONT_FILE = 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf';
export const PLACEHOLDER = '□';
const MOST_NAMED = 12;
/** No character of Unicode stands for more than a letter and three marks. */
const MOST_JOINED = 4;

const ACCENTS = /([\u0300-\u036f]+)/;
const ACCENTED_I = /i(?=[\u0300-\u0314])/g;
/** In the font's units. An accent that starts higher than this stands above its letter. */
const SMALL_LETTER_HEIGHT = 1150;
const ACCENT_GAP = 60;

/** Text to draw in one go. */
export interface Piece {
  readonly text: string;
  readonly column: Column;
  /** How far to raise it, at a font size of 1. */
  readonly rise: number;
}

/** The font of one print job. It notes the letters that it was asked for and does not have. */
export class PrintFont {
  readonly path = createRequire(import.meta.url).resolve(FONT_FILE);
  private readonly face = requireLibrary<typeof Fontkit>('fontkit').openSync(
    this.path,
  ) as Fontkit.Font;
  private readonly missing = new Set<string>();

  /** The letters that have had a placeholder: "猫 犬 and 3 more". */
  get lacking(): string | undefined {
    if (this.missing.size === 0) return undefined;
    const named = [...this.missing].slice(0, MOST_NAMED).join(' ');
    const more = this.missing.size - MOST_NAMED;
    const rest = more > 0 ? ` and ${grouped(more)} more` : '';
    return named + rest;
  }

  /** What to draw for any text without tabs, in as many cells as it takes on the screen. */
  spell(text: string): string {
    if (/^[ -~]*$/.test(text)) return text;
    return Array.from(graphemesOf(text), (grapheme) => this.spellLetter(grapheme)).join('');
  }

  /**
   * Spelt text, with each loose accent apart, in its letter's cell and clear of what is below it.
   * fontkit would place them, but throws on pairs for which the font has no anchor.
   */
  *piecesOf(spelt: string): Generator<Piece> {
    let column = 0;
    let top = 0;
    for (const [index, text] of spelt.replace(ACCENTED_I, 'ı').split(ACCENTS).entries()) {
      if (index % 2 === 0) {
        yield { text, column, rise: 0 };
        column += displayWidth(text);
        top = text ? this.boundsOf(text.at(-1)!).maxY : 0;
        continue;
      }
      for (const accent of text) {
        const { minY, maxY } = this.boundsOf(accent);
        const rise = minY > SMALL_LETTER_HEIGHT ? Math.max(0, top + ACCENT_GAP - minY) : 0;
        yield { text: accent, column: column - 1, rise: rise / this.face.unitsPerEm };
        top = Math.max(top, maxY + rise);
      }
    }
  }

  private boundsOf(character: string): Fontkit.BBOX {
    return this.face.glyphForCodePoint(character.codePointAt(0)!).bbox;
  }

  private spellLetter(grapheme: string): string {
    const visible = standIn(grapheme);
    if (visible) return visible;
    const letter = this.compose(drawable(grapheme.replace(/[\ufe0e\ufe0f]/g, '')));
    if (letter === undefined) this.missing.add(grapheme);
    return (letter ?? PLACEHOLDER) + ' '.repeat(graphemeWidth(grapheme) - 1);
  }

  /** The letter in as few glyphs as the font allows: it has no ế, but it has ê and the accent. */
  private compose(letter: string): string | undefined {
    const parts = [...letter.normalize('NFD')];
    for (let joined = Math.min(parts.length, MOST_JOINED); joined > 0; joined--) {
      const form = parts.slice(0, joined).join('').normalize() + parts.slice(joined).join('');
      if ([...form].every((one) => this.face.hasGlyphForCodePoint(one.codePointAt(0)!)))
        return form;
    }
    return undefined;
  }
}
