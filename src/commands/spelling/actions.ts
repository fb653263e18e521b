/** What the spelling commands do. It is loaded when the first of them runs. */
import type { Offset, Span } from '../../buffer/text.ts';
import { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import {
  BUILT_IN_DICTIONARY,
  dictionaryPath,
  installedDictionaries,
} from '../../spelling/dictionaries.ts';
import { type Word, asSpelt, wordsIn } from '../../spelling/words.ts';
import type { Context } from '../command.ts';
import { showResults } from '../search/results.ts';
import { ignoredIn, proofreaderOf } from './proofreader.ts';

const TASK = 'Checking spelling';
const NONE_FOUND = 'No misspelled words';
const MOST_LISTED = 10_000;
const LONGEST_WORD_BYTES = 256;

/** The word that is selected, or that the cursor is in or beside. */
export function wordAtCursor({ text, selection: { main } }: View): Word | undefined {
  const near = { from: Math.max(0, main.from - LONGEST_WORD_BYTES), to: main.from + 1 };
  return wordsIn(text, near).find(({ to }) => to >= main.to);
}

function requireWord(view: View): Word {
  const word = wordAtCursor(view);
  if (!word) throw new UserError('The cursor is not at a word');
  return word;
}

function wordMeant(view: View, given: string): string {
  if (/[\s#]/.test(given)) throw new UserError(`“${given}” is not one word`);
  return given ? asSpelt(given) : requireWord(view).word;
}

/** Selects the first misspelled word from `start` on, going round the end. False if there is none. */
export function selectMisspelling(
  { editor, view, document }: Context,
  start: Offset,
): Promise<boolean> {
  const { length } = view.text;
  return editor.tasks.run(TASK, async (job) => {
    for (const span of [
      { from: start, to: length },
      { from: 0, to: start },
    ]) {
      for await (const { from, to } of proofreaderOf(editor).misspellings(document, span, job)) {
        view.jumpTo(from, to);
        if (from < start) editor.notify('Went on from the top');
        return true;
      }
    }
    return false;
  });
}

export async function findNext(context: Context): Promise<void> {
  const isFound = await selectMisspelling(context, context.view.selection.main.to);
  if (!isFound) context.editor.notify(NONE_FOUND);
}

function collect(
  { editor, document }: Context,
  accepts: (word: Word) => boolean,
  most = Infinity,
): Promise<Word[]> {
  const whole: Span = { from: 0, to: document.text.length };
  return editor.tasks.run(TASK, async (job) => {
    const found: Word[] = [];
    for await (const word of proofreaderOf(editor).misspellings(document, whole, job)) {
      if (accepts(word) && found.push(word) === most) break;
    }
    return found;
  });
}

export async function findAll(context: Context): Promise<void> {
  const { editor, document } = context;
  const found = await collect(context, () => true, MOST_LISTED);
  if (found.length === 0) return editor.notify(NONE_FOUND);
  const results = found.map(({ from, to }) => ({ source: document, span: { from, to } }));
  await showResults(editor, `Misspelled words in ${document.name}`, results);
  if (found.length === MOST_LISTED) {
    editor.notify(`Only the first ${grouped(MOST_LISTED)} are listed`, 'warning');
  }
}

async function pickCorrection({ editor, document }: Context, word: string): Promise<string> {
  const speller = proofreaderOf(editor).spellerFor(document);
  const [wrong, suggestions] = await editor.tasks.run(TASK, () =>
    Promise.all([speller.wrongAmong([word]), speller.suggestions(word)]),
  );
  if (wrong.size === 0) throw new UserError(`“${word}” is in the dictionary`);
  if (suggestions.length === 0) throw new UserError(`There are no suggestions for “${word}”`);
  const items = suggestions.map((value) => ({ value, title: value }));
  return editor.host.pick({ title: `Change “${word}” to`, items });
}

export async function correct(context: Context, given: string, isForAll: boolean): Promise<void> {
  const { editor, view } = context;
  const meant = requireWord(view);
  const correction = given || (await pickCorrection(context, meant.word));
  const isCurly = view.text.string(meant.from, meant.to).includes('’');
  const insert = isCurly ? correction.replaceAll("'", '’') : correction;
  const namesakes = isForAll ? await collect(context, ({ word }) => word === meant.word) : [];
  const words = [meant, ...namesakes.filter(({ from }) => from !== meant.from)];
  const changes = words
    .sort((a, b) => a.from - b.from)
    .map(({ from, to }) => ({ from, to, insert }));
  view.edit(changes, { selection: (edit) => Selection.single(edit.map(meant.to, 'after')) });
  if (isForAll) editor.notify(`Changed ${counted(words.length, 'word')}`);
}

export async function learn({ editor, view }: Context, given: string): Promise<void> {
  const word = wordMeant(view, given);
  await proofreaderOf(editor).learned.learn(word);
  editor.notify(`Learned “${word}”`);
}

export async function unlearn({ editor, view }: Context, given: string): Promise<void> {
  const word = wordMeant(view, given);
  await proofreaderOf(editor).learned.unlearn(word);
  editor.notify(`Took “${word}” out of your dictionary`);
}

export function ignore({ editor, view, document }: Context, given: string): void {
  const word = wordMeant(view, given);
  ignoredIn(document).add(word.toLowerCase());
  editor.notify(`Ignoring “${word}” in this document`);
}

function pickDictionary({ editor, document }: Context): Promise<string> {
  const languages = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });
  const items = [...installedDictionaries().keys()].sort().map((name) => {
    const tag = /^[a-z]{2,3}(?:[_-][A-Z]{2})?\b/.exec(name)?.[0].replace('_', '-');
    const detail =
      name === BUILT_IN_DICTIONARY ? 'English (United States), built in' : tag && languages.of(tag);
    return { value: name, title: name, detail };
  });
  const initial = document.option('spellingDictionary');
  return editor.host.pick({ title: 'Choose Dictionary', items, initial });
}

export async function chooseDictionary(context: Context, given: string): Promise<void> {
  const name = given || (await pickDictionary(context));
  dictionaryPath(name);
  context.document.options.spellingDictionary = name;
}
