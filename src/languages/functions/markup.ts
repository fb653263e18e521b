/** HTML and XML: headings, ids, and the functions of embedded scripts. */
import { type Found, after } from './found.ts';
import { scanJavaScript } from './javascript.ts';
import { type Heading, heading, nested } from './outlines.ts';

const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?\]\]>|<([?%])[^]*?\1>|<([A-Za-z][\w:.-]*)([^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*)>/g;
const ATTRIBUTE = /([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/dg;
const LONGEST_HEADING = 2000;

function plainWords(html: string): string {
  const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };
  return html
    .replace(/<[^<>]*>/g, '')
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => entities[name]!);
}

function anchorIn(tag: RegExpExecArray): Found | undefined {
  const [whole, , element, attributes] = tag;
  if (!/\b(?:id|name)\s*=/i.test(attributes!)) return undefined;
  for (const match of whole.matchAll(ATTRIBUTE)) {
    const key = match[1]!.toLowerCase();
    const group = [2, 3, 4].find((index) => match[index]);
    if (!group || !(key === 'id' || (key === 'name' && /^a$/i.test(element!)))) continue;
    const nameOffset = tag.index + match.indices![group]![0];
    const name = match[group]!.replace(/\/?>$/, '');
    return { name, kind: 'anchor', nameOffset, from: tag.index, to: tag.index + whole.length };
  }
  return undefined;
}

function scriptAt(source: string, from: number, to: number): Found[] {
  return scanJavaScript(source.slice(from, to)).map((entry) => ({
    ...entry,
    nameOffset: entry.nameOffset + from,
    from: entry.from + from,
    to: entry.to + from,
  }));
}

export function scanMarkup(source: string, isHtml: boolean): Found[] {
  const found: Found[][] = [];
  const headings: Heading[] = [];
  const markup = new RegExp(MARKUP);
  for (let tag; (tag = markup.exec(source));) {
    const element = tag[2]?.toLowerCase();
    if (!element) continue;
    const anchor = anchorIn(tag);
    if (anchor) found.push([anchor]);
    const inside = markup.lastIndex;
    if (/^h[1-6]$/.test(element)) {
      const [content] = source.slice(inside, inside + LONGEST_HEADING).split(/<\/?h[1-6]/i, 1);
      headings.push(heading(plainWords(content!), tag.index, inside, Number(element[1])));
    } else if (isHtml && /^(?:script|style|textarea)$/.test(element) && !tag[0].endsWith('/>')) {
      markup.lastIndex = after(new RegExp(`(?=</${element})`, 'gi'), source, inside);
      const isData = /\btype\s*=\s*["']?(?![^\s>]*(?:script|module|babel|jsx))\w/i.test(tag[3]!);
      if (element === 'script' && !isData) found.push(scriptAt(source, inside, markup.lastIndex));
    }
  }
  return [...nested(headings, source), ...found.flat()];
}
