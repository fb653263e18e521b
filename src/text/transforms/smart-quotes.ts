export type StraightQuote = '"' | "'";

const CURLY = { '"': { open: '“', close: '”' }, "'": { open: '‘', close: '’' } };

const BEFORE_OPENING = /^$|[\s([{<“‘«¿¡（「]/;
/** Dashes, slashes and emphasis marks, which are found on both sides of quotations. */
const BEFORE_EITHER = /[-–—/=:*_>]/;
const AFTER_CLOSING = /^$|^[\s.,;:!?)\]}<]/;
/** Words that start with an apostrophe: the '90s, 'tis, rock 'n' roll. */
const ELISION =
  /^(?:\d\ds\b|\d\d(?![\w'’]|[.,:]\d| \w)|(?:tis|twas|em|til)\b(?!['’])|n['’](?!\w))/i;
const LOOKAHEAD = 8;

/** The curly quote to insert when a straight one is typed after `before`, the line so far. */
export function smartQuote(quote: StraightQuote, before: string): string {
  const { open, close } = CURLY[quote];
  const previous = before.slice(-1);
  const opens = BEFORE_EITHER.test(previous)
    ? before.lastIndexOf(open) <= before.lastIndexOf(close)
    : BEFORE_OPENING.test(previous) && previous !== open;
  return opens ? open : close;
}

/** Makes straight quotes curly. Unlike `smartQuote`, it can see what follows each. */
export function educateQuotes(text: string): string {
  let latest = { at: -1, quote: '' };
  return text.replace(/["']/g, (quote, at: number) => {
    const { open, close } = CURLY[quote as StraightQuote];
    const previous = latest.at === at - 1 ? latest.quote : text.charAt(at - 1);
    const after = text.slice(at + 1, at + 1 + LOOKAHEAD);
    const mayOpen = BEFORE_EITHER.test(previous)
      ? !AFTER_CLOSING.test(after)
      : BEFORE_OPENING.test(previous) && previous !== open;
    latest = { at, quote: mayOpen && !(quote === "'" && ELISION.test(after)) ? open : close };
    return latest.quote;
  });
}

export function straightenQuotes(text: string): string {
  return text.replace(/[“”„‟]/g, '"').replace(/[‘’‚‛]/g, "'");
}
