import type { LanguageDeclaration } from '../../types/tw.d.ts';
import { type ModuleSyntax, tokenPattern } from '../languages/codeless/definition.ts';
import { modulePattern } from '../languages/codeless/patterns.ts';
import { moduleTokenizer } from '../languages/codeless/tokenizer.ts';
import { scanFunctions } from '../languages/functions/scan.ts';
import { type CommentMarkers, type Language, defineLanguage } from '../languages/language.ts';
import { UserError } from '../runtime/errors.ts';
import { lazy } from '../runtime/loading.ts';
import { aString, anObject, anOptionalString, strings } from './api/checks.ts';

const anyOf = (...patterns: (string | undefined)[]): string => patterns.filter(Boolean).join('|');

function commentsOf({ lineComment, blockComment }: LanguageDeclaration): CommentMarkers {
  const line = anOptionalString(lineComment, 'lineComment');
  if (!blockComment) return { line };
  const [open, close] = strings(blockComment, 'blockComment');
  if (!open || !close) throw new UserError('blockComment must be an opening and a closing string');
  return { line, block: [open, close] };
}

/** It is coloured and scanned as a codeless module is, so none of the plug-in's code runs per key. */
export function languageFrom(declaration: LanguageDeclaration, path: string): Language {
  const { suffixes = [], fileNames = [], keywords = [] } = anObject(declaration, 'A language');
  const { stringPattern = '', functionPattern = '', caseSensitive = true } = declaration;
  const comments = commentsOf(declaration);
  const [open, close] = comments.block?.map((marker) => tokenPattern(marker)) ?? [];
  const words = strings(keywords, 'The keywords');
  const comment = anyOf(
    open && `${open}(?s:.*?)(?:${close}|\\z)`,
    comments.line && `${tokenPattern(comments.line)}.*`,
  );
  const syntax: ModuleSyntax = {
    path,
    isCaseSensitive: Boolean(caseSensitive),
    wordCharacter: '[\\w]',
    comment,
    string: aString(stringPattern, 'stringPattern'),
    number: '',
    looksAhead: stringPattern !== '',
    words: [['keyword', words]],
    wordPatterns: [],
    functionPattern: aString(functionPattern, 'functionPattern'),
    skipPattern: anyOf(comment, stringPattern),
    prefixes: [],
    terminators: [],
    parameters: undefined,
    block: undefined,
  };
  for (const [key, pattern] of Object.entries({ stringPattern, functionPattern })) {
    if (pattern) modulePattern(syntax, key, pattern);
  }
  return defineLanguage({
    name: aString(declaration.name, "A language's name"),
    source: path,
    suffixes: strings(suffixes, 'The suffixes').map((suffix) => suffix.toLowerCase()),
    fileNames: strings(fileNames, 'The file names'),
    comments,
    keywords: () => words,
    tokenizer: lazy(() => moduleTokenizer(syntax)),
    scanFunctions: functionPattern
      ? (text, job) => scanFunctions(syntax, path, text, job)
      : undefined,
  });
}
