/** What a page looks like, and where its parts lie. Lengths are in points, 72 to the inch. */

const PAPERS = {
  a3: [841.89, 1190.55],
  a4: [595.28, 841.89],
  a5: [419.53, 595.28],
  letter: [612, 792],
  legal: [612, 1008],
  tabloid: [792, 1224],
} as const;

type Paper = keyof typeof PAPERS;

export interface PageSetup {
  readonly paper: Paper | 'auto';
  readonly landscape: boolean;
  readonly fontSize: number;
  readonly wrap: boolean;
  readonly headers: boolean;
  readonly lineNumbers: boolean;
  readonly colour: boolean;
  readonly frame: boolean;
  readonly gutter: boolean;
  readonly rubberStamp: string;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Geometry {
  readonly size: [width: number, height: number];
  /** Inside the margins, and below the header. The frame goes round it. */
  readonly body: Box;
  readonly textLeft: number;
  readonly textTop: number;
  readonly cellWidth: number;
  readonly rowHeight: number;
  readonly columns: number;
  readonly rows: number;
}

/** The width of every letter of the printing font, at a size of 1. */
export const LETTER_WIDTH = 1233 / 2048;
export const HEADER_FONT_SIZE = 8;
export const HEADER_HEIGHT = 16;
const MARGIN = 36;
const GUTTER = 72;
const FRAME_PADDING = 5;
const LINE_SPACING = 1.25;
const LETTER_COUNTRIES = /_(US|CA|MX|PR|PH|CL|CO|CR|GT|NI|PA|SV|VE)(?![A-Z])/;

function paperFor({ paper }: PageSetup): Paper {
  if (paper !== 'auto') return paper;
  const { LC_ALL, LC_PAPER, LANG } = process.env;
  return LETTER_COUNTRIES.test(LC_ALL || LC_PAPER || LANG || '') ? 'letter' : 'a4';
}

/** As people write it, and as lp knows it: "A4", "Letter". */
export function paperName(setup: PageSetup): string {
  return paperFor(setup).replace(/^./, (initial) => initial.toUpperCase());
}

export function geometryOf(setup: PageSetup): Geometry {
  const [short, long] = PAPERS[paperFor(setup)];
  const [width, height] = setup.landscape ? [long, short] : [short, long];
  const left = setup.gutter ? GUTTER : MARGIN;
  const top = MARGIN + (setup.headers ? HEADER_HEIGHT : 0);
  const body = { left, top, width: width - left - MARGIN, height: height - top - MARGIN };
  const padding = setup.frame ? FRAME_PADDING : 0;
  const cellWidth = LETTER_WIDTH * setup.fontSize;
  const rowHeight = LINE_SPACING * setup.fontSize;
  return {
    size: [width, height],
    body,
    textLeft: left + padding,
    textTop: top + padding,
    cellWidth,
    rowHeight,
    columns: Math.floor((body.width - 2 * padding) / cellWidth),
    rows: Math.floor((body.height - 2 * padding) / rowHeight),
  };
}
