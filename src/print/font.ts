import { createRequire } from 'node:module';
import type * as Fontkit from 'fontkit';
import { requireLibrary } from '../runtime/loading.ts';
import { grouped } from '../runtime/wording.ts';
import { drawable, graphemeWidth, graphemesOf, isPrintableAscii, standIn } from '../text/width.ts';

const FONT_FILE = 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf';
const PLACEHOLDER = '□';
const MOST_NAMED = 12;

/** The font of one print job. It notes the letters that it was asked for and does not have. */
export class PrintFont {
  readonly path = createRequire(import.meta.url).resolve(FONT_FILE);
  private readonly face = requireLibrary<typeof Fontkit>('fontkit').openSync(
    this.path,
  ) as Fontkit.Font;
  private readonly missing = new Set<string>();

  /** The width of every letter, at a font size of 1. */
  get advance(): number {
    return this.face.glyphForCodePoint(0x20).advanceWidth / this.face.unitsPerEm;
  }

  get warning(): string | undefined {
    if (this.missing.size === 0) return undefined;
    const named = [...this.missing].slice(0, MOST_NAMED).join(' ');
    const more = this.missing.size - MOST_NAMED;
    const rest = more > 0 ? ` and ${grouped(more)} more` : '';
    return `The printing font lacks ${named}${rest}: ${PLACEHOLDER} was printed instead`;
  }

  /** What to draw for any text without tabs, in as many cells as it takes on the screen. */
  spell(text: string): string {
    if (isPrintableAscii(text)) return text;
    return Array.from(graphemesOf(text), (grapheme) => this.spellLetter(grapheme)).join('');
  }

  private spellLetter(grapheme: string): string {
    const visible = standIn(grapheme);
    if (visible) return visible;
    const letter = drawable(grapheme.normalize().replace(/[\ufe0e\ufe0f]/g, ''));
    const isThere = [...letter].every((one) => this.face.hasGlyphForCodePoint(one.codePointAt(0)!));
    if (!isThere) this.missing.add(grapheme);
    return (isThere ? letter : PLACEHOLDER) + ' '.repeat(graphemeWidth(grapheme) - 1);
  }
}
