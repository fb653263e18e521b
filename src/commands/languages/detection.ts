/** Keeps each document's language, and the options that come with it, up to date. */
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { findLanguage } from '../../languages/catalogue.ts';
import { HEAD_BYTES, detectLanguage } from '../../languages/detect.ts';
import type { Language } from '../../languages/language.ts';
import { preferencesFor, requirementsOf } from './preferences.ts';

/** What was last decided here. Any other language was given, as stationery gives its own. */
const decided = new WeakMap<Document, Language>();

const named = (name: string | undefined): Language | undefined =>
  name ? findLanguage(name) : undefined;

/** The language that a document has when none is chosen for it. */
export function detectedLanguage(document: Document): Language {
  const { settings, text } = document;
  return detectLanguage({
    name: document.name,
    text,
    emacsMode: document.declaredMode,
    suffixMappings: settings.get('suffixMappings'),
    fallback: named(settings.get('defaultLanguage')),
  });
}

function update(document: Document): Language {
  const isGiven = !document.location && document.language !== decided.get(document);
  let language = isGiven ? document.language : undefined;
  if (!language) {
    language = named(document.chosenLanguage) ?? detectedLanguage(document);
    decided.set(document, language);
  }
  document.languageOptions = preferencesFor(document.settings, language);
  document.requiredOptions = requirementsOf(language, document.languageOptions);
  return (document.language = language);
}

export function languageOf(document: Document): Language {
  return document.language ?? update(document);
}

/** With no language, the document goes back to the one that is detected. */
export function chooseLanguage(document: Document, language: Language | undefined): void {
  document.chosenLanguage = language?.name;
  document.language = undefined;
  update(document);
}

export function followLanguages(editor: Editor): void {
  const follow = (document: Document): void => {
    update(document);
    // Whoever makes a document gives it its language just afterwards.
    if (!document.location) queueMicrotask(() => update(document));
    document.edited.on((edit) => {
      const goesByContent = !document.location || !document.name.includes('.');
      if (goesByContent && edit.size > 0 && edit.replacement(0).from < HEAD_BYTES) update(document);
    });
  };
  editor.documents.forEach(follow);
  editor.opened.on(follow);
  editor.saved.on(update);
  editor.settings.changed.on(() => editor.documents.forEach(update));
}
