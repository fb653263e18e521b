/** Check Spelling as You Type. A frame uses the verdicts so far, and asks for those that it lacks. */
import { highlighterOf } from '../../commands/languages/highlighting.ts';
import { proofreaderOf } from '../../commands/spelling/proofreader.ts';
import type { Document } from '../../editor/document.ts';
import type { Word } from '../../spelling/words.ts';
import { catchUpAfterFrame } from '../languages/colouring.ts';
import type { Shell } from '../shell.ts';
import type { Decorator } from '../surfaces.ts';
import { themed } from '../theme.ts';

const styles = themed({ wrong: ['210 underline', '124 underline', '1 underline', 'underline'] });

/** A window of very long lines holds far more text than it shows. */
const MOST_BYTES = 32 * 1024;

export function underlines(shell: Shell): Decorator {
  const { editor, commands } = shell;
  let isAsking = false;
  /** The dictionaries that could not be used, so that each is complained of once. */
  const broken = new Set<string>();

  const giveUp = (document: Document, error: unknown): void => {
    broken.add(document.option('spellingDictionary'));
    editor.report(error);
  };
  const ask = async (document: Document, words: readonly Word[]): Promise<void> => {
    isAsking = true;
    await proofreaderOf(editor)
      .spellerFor(document)
      .wrongAmong(words.map(({ word }) => word))
      .catch((error) => giveUp(document, error));
    isAsking = false;
    shell.redraw();
  };
  // The user's dictionary may have been edited, here or in another window.
  const refresh = (): void => {
    try {
      proofreaderOf(editor).learned.refresh();
    } catch (error) {
      editor.report(error);
    }
  };
  editor.saved.on(refresh);
  shell.refocused.on(refresh);

  return (view, { from, to }, theme) => {
    const { document } = view;
    if (broken.has(document.option('spellingDictionary'))) return [];
    try {
      const proofreader = proofreaderOf(editor);
      const speller = proofreader.spellerFor(document);
      const isTyping = view === editor.view && commands.previous?.id === 'insert-text';
      const words = proofreader
        .wordsToCheck(document, { from, to: Math.min(to, from + MOST_BYTES) })
        .filter((word) => !isTyping || word.to !== view.cursor);
      catchUpAfterFrame(shell, highlighterOf(document));
      const unchecked = words.filter(({ word }) => speller.isCorrect(word) === undefined);
      if (unchecked.length > 0 && !isAsking) void ask(document, unchecked);
      return words
        .filter(({ word }) => speller.isCorrect(word) === false)
        .map((word) => ({ ...word, style: styles(theme).wrong }));
    } catch (error) {
      giveUp(document, error);
      return [];
    }
  };
}
