import { lineStart } from '../../buffer/lines.ts';
import type { View } from '../../editor/view.ts';
import { type StraightQuote, smartQuote } from '../../text/transforms/smart-quotes.ts';

/** How far back in a line to look for an opening quote, in bytes. */
const LOOKBEHIND = 2000;

/** Curls the quote just typed at each cursor. Undo takes back the curl alone. */
export function curlTypedQuote(view: View, quote: StraightQuote): void {
  const { text } = view;
  view.editEach(({ head }) => {
    const from = head - quote.length;
    const before = text.string(lineStart(text, from, Math.max(0, from - LOOKBEHIND)), from);
    return { from, to: head, insert: smartQuote(quote, before) };
  });
}
