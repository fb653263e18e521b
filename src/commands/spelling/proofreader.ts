import type { Offset, Span } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Highlighter } from '../../languages/highlighter.ts';
import type { TokenKind } from '../../languages/token.ts';
import { attached } from '../../runtime/attached.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import { dictionaryPath } from '../../spelling/dictionaries.ts';
import { Speller } from '../../spelling/speller.ts';
import { type Word, wordsIn } from '../../spelling/words.ts';
import { highlighterOf } from '../languages/highlighting.ts';
import { LearnedWords } from './learned-words.ts';

const BYTES_AT_ONCE = 8192;
const PROSE_KINDS: readonly (TokenKind | undefined)[] = [
  undefined,
  'heading',
  'emphasis',
  'strong',
  'link',
];

/** The words that the user has said to leave alone in a document, while it is open. */
export const ignoredIn = attached<Document, Set<string>>(() => new Set());

function isChecked(highlighter: Highlighter, kind: TokenKind | undefined, at: Offset): boolean {
  const { isProse, comments } = highlighter.language;
  if (kind === 'comment') return true;
  // A script in a web page is code. In markup itself, strings are addresses and attributes.
  const isInProse = isProse && highlighter.commentMarkersAt(at) === comments;
  return isInProse ? PROSE_KINDS.includes(kind) : kind === 'string';
}

/** An editor's dictionaries, and which of a document's words they are asked about. */
class Proofreader {
  readonly learned = new LearnedWords().refresh();
  private readonly spellers = new Map<string, Speller>();

  constructor(editor: Editor) {
    editor.exiting.on(() => this.spellers.forEach((speller) => speller.close()));
  }

  spellerFor(document: Document): Speller {
    const name = document.option('spellingDictionary');
    if (!this.spellers.has(name)) this.spellers.set(name, new Speller(dictionaryPath(name)));
    return this.spellers.get(name)!;
  }

  /** The words of prose, comments and strings that start in a span, less the user's own. */
  wordsToCheck(document: Document, span: Span): Word[] {
    const highlighter = highlighterOf(document).load();
    const tokens = highlighter.tokens(span.from, span.to);
    const ignored = ignoredIn(document);
    let index = 0;
    return wordsIn(document.text, span).filter(({ word, from }) => {
      while (index < tokens.length && tokens[index]!.to <= from) index++;
      const token = tokens[index];
      if (ignored.has(word.toLowerCase()) || this.learned.has(word)) return false;
      return isChecked(highlighter, token && token.from <= from ? token.kind : undefined, from);
    });
  }

  /** In order. The text must not change meanwhile. */
  async *misspellings(document: Document, { from, to }: Span, job: Job): AsyncGenerator<Word> {
    const speller = this.spellerFor(document);
    const highlighter = highlighterOf(document).load();
    this.learned.refresh();
    highlighter.tokens(from, from + 1);
    if (highlighter.isBehind) await highlighter.catchUp(job);
    for (let at = from; at < to; at += BYTES_AT_ONCE) {
      const words = this.wordsToCheck(document, { from: at, to: Math.min(to, at + BYTES_AT_ONCE) });
      const wrong = await speller.wrongAmong(words.map(({ word }) => word));
      yield* words.filter(({ word }) => wrong.has(word));
      job.progress(at - from, to - from);
      await breathe(job);
    }
  }
}

export const proofreaderOf = attached((editor: Editor) => new Proofreader(editor));
