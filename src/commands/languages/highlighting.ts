import type { Document } from '../../editor/document.ts';
import { Highlighter } from '../../languages/highlighter.ts';
import { attached } from '../../runtime/attached.ts';
import { languageOf } from './detection.ts';

const slotOf = attached((document: Document) => {
  const slot: { highlighter?: Highlighter } = {};
  document.edited.on((edit) => slot.highlighter?.edited(edit));
  return slot;
});

/** The one highlighter of a document, which follows its edits and its language. */
export function highlighterOf(document: Document): Highlighter {
  const slot = slotOf(document);
  const language = languageOf(document);
  if (slot.highlighter?.language !== language) {
    slot.highlighter = new Highlighter(language, document.text);
  }
  return slot.highlighter;
}
