/** Reads a codeless language module's property list into plain data, forgiving what it can. */
import { escapePattern } from '../../grep/pattern.ts';
import { type PlistValue, isPlistDictionary, parsePlist } from '../../plist/plist.ts';
import { UserError } from '../../runtime/errors.ts';
import type { CommentMarkers, Counterparts } from '../language.ts';
import type { TokenKind } from '../token.ts';

/** What detection and menus need, which is little. */
export interface ModuleSummary {
  readonly name: string;
  readonly suffixes: readonly string[];
  readonly fileNames: readonly string[];
  readonly counterparts: Counterparts;
  readonly comments: CommentMarkers;
  readonly isProse: boolean;
  readonly referenceUrl: string | undefined;
  readonly hasColours: boolean;
  readonly hasFunctions: boolean;
}

export type Delimiters = readonly [open: string, close: string];

/** What colouring and scanning need. Token-style strings and comments have become patterns. */
export interface ModuleSyntax {
  readonly path: string;
  readonly isCaseSensitive: boolean;
  readonly wordCharacter: string;
  readonly comment: string;
  readonly string: string;
  readonly number: string;
  /** Whether a string or comment may be one only because of what later lines hold. */
  readonly looksAhead: boolean;
  readonly words: readonly (readonly [TokenKind, readonly string[]])[];
  readonly wordPatterns: readonly (readonly [TokenKind, string])[];
  readonly functionPattern: string;
  readonly skipPattern: string;
  readonly prefixes: readonly string[];
  readonly terminators: readonly string[];
  readonly parameters: Delimiters | undefined;
  readonly block: Delimiters | undefined;
}

/** A dictionary whose keys match whatever their case and spacing. A wrong type reads as absent. */
class Keys {
  private readonly values = new Map<string, PlistValue>();

  constructor(...dictionaries: (PlistValue | undefined)[]) {
    for (const dictionary of dictionaries.filter(isPlistDictionary)) {
      for (const [key, value] of Object.entries(dictionary)) {
        if (value !== '') this.values.set(Keys.normal(key), value);
      }
    }
  }

  private static normal(key: string): string {
    return key.replace(/\s/g, '').toLowerCase();
  }

  get(key: string): PlistValue | undefined {
    return this.values.get(Keys.normal(key));
  }

  string(key: string): string {
    const value = this.get(key);
    return typeof value === 'string' ? value.trim() : '';
  }

  flag(key: string, otherwise: boolean): boolean {
    const value = this.get(key);
    return value === undefined ? otherwise : /^(?:true|yes|1)$/i.test(String(value).trim());
  }

  strings(key: string): string[] {
    const items = [this.get(key)].flat().filter((item) => typeof item === 'string');
    return items.map((item) => item.trim()).filter(Boolean);
  }

  dictionaries(key: string): Keys[] {
    return [this.get(key)].flat().map((item) => new Keys(item));
  }

  pair(open: string, close: string): Delimiters | undefined {
    const pair = [this.string(open), this.string(close)] as const;
    return pair.every(Boolean) ? pair : undefined;
  }

  delimiters(what: string): Delimiters | undefined {
    return this.pair(`Open ${what}`, `Close ${what}`);
  }
}

/** Modules invent run kinds of their own, so this goes by the last part of the name. */
function kindOfRun(run: string): TokenKind {
  const kinds: [RegExp, TokenKind][] = [
    [/comment/, 'comment'],
    [/string|include|cdata/, 'string'],
    [/number|binary|octal|decimal|float|integer/, 'number'],
    [/predefined|builtin/, 'predefined'],
    [/preprocessor|directive|decl|-pi$/, 'preprocessor'],
    [/variable|register/, 'variable'],
    [/indexed|label|function/, 'definition'],
    [/argument|attribute/, 'attribute'],
    [/entity|constant/, 'constant'],
    [/sgml|xml|tag/, 'tag'],
    [/type/, 'type'],
    [/error/, 'error'],
  ];
  const name = run.slice(run.lastIndexOf('.') + 1).toLowerCase();
  return kinds.find(([sign]) => sign.test(name))?.[1] ?? 'keyword';
}

/** A pattern for `token` that does not match part of a word. */
export function tokenPattern(token: string, wordCharacter = '\\w'): string {
  const before = /^\w/.test(token) ? `(?<!${wordCharacter})` : '';
  return before + escapePattern(token) + (/\w$/.test(token) ? `(?!${wordCharacter})` : '');
}

function blockComments(keys: Keys): Delimiters[] {
  return ['', '1', '2']
    .map((number) => keys.delimiters(`Block Comments ${number}`))
    .filter((pair) => pair !== undefined);
}

function commentFromTokens(keys: Keys): string {
  const blocks = blockComments(keys).map(
    ([open, close]) => `${tokenPattern(open)}(?s:.*?)(?:${tokenPattern(close)}|\\z)`,
  );
  const lines = keys.strings('Open Line Comments').map((open) => `${tokenPattern(open)}.*`);
  return [...blocks, ...lines].join('|');
}

function stringFromTokens(keys: Keys, number: number): string[] {
  const [open, close] = keys.delimiters(`Strings ${number}`)?.map(escapePattern) ?? [];
  if (!open) return [];
  const escape = escapePattern(keys.string(`Escape Char in Strings ${number}`));
  // Where the escape is the quote itself, as in SQL, it escapes only a second quote.
  const escaped = escape && `${escape}${escape === close ? close : '(?s:.)'}|`;
  const other = keys.flag(`End-of-line Ends Strings ${number}`, false) ? '.' : '(?s:.)';
  return [`${open}(?:${escaped}(?!${close})${other})*(?:${close})?`];
}

const BRACKETED = /^\[(?!:)(.+)\]$/;

function wordCharacterOf(keys: Keys): string {
  const listed = keys.string('Identifier and Keyword Characters').replace(/[\\\][^-]/g, '\\$&');
  // The class should come without its brackets, but authors add them.
  const inside = keys.string('Identifier and Keyword Character Class').replace(BRACKETED, '$1');
  return `[${inside || listed || '\\w'}]`;
}

function syntaxOf(keys: Keys, path: string): ModuleSyntax {
  const runKind = (item: Keys): TokenKind => kindOfRun(item.string('RunKind'));
  const wordPatterns = keys
    .dictionaries('BBLMKeywordPatterns')
    .map((item) => [runKind(item), item.string('Pattern')] as const)
    .concat([['keyword', keys.string('Keyword Pattern')]]);
  const [comment, string] = [keys.string('Comment Pattern'), keys.string('String Pattern')];
  return {
    path,
    isCaseSensitive: keys.flag('BBLMIsCaseSensitive', true),
    wordCharacter: wordCharacterOf(keys),
    comment: comment || commentFromTokens(keys),
    string: string || [1, 2].flatMap((number) => stringFromTokens(keys, number)).join('|'),
    number: keys.string('Number Pattern'),
    looksAhead: Boolean(comment || string),
    words: [
      ['predefined', keys.strings('BBLMPredefinedNameList')],
      ...keys
        .dictionaries('BBLMKeywords')
        .map((item) => [runKind(item), item.strings('Keywords')] as const),
      ['keyword', keys.strings('BBLMKeywordList')],
    ],
    wordPatterns: wordPatterns.filter(([, pattern]) => pattern),
    functionPattern: keys.string('Function Pattern'),
    skipPattern: keys.string('Skip Pattern'),
    prefixes: ['Functions', 'Procedures'].flatMap((what) => keys.strings(`Prefix for ${what}`)),
    terminators: [1, 2].flatMap((number) => keys.strings(`Terminator for Prototypes ${number}`)),
    parameters: keys.delimiters('Parameter Lists'),
    block: keys.delimiters('Statement Blocks'),
  };
}

function summaryOf(keys: Keys, syntax: ModuleSyntax): ModuleSummary {
  const name = keys.string('BBLMLanguageDisplayName') || keys.string('BBLMLanguageCode');
  if (!name) throw new UserError('Not a codeless language module: it has no BBLMLanguageCode');
  const endings = [
    ...[keys, ...keys.dictionaries('BBLMSuffixMap')].flatMap((item) =>
      item.strings('BBLMLanguageSuffix'),
    ),
    ...keys.strings('BBLMSuffixMap'),
    ...keys.strings('BBLMFilenameExtensions'),
  ].map((ending) => ending.toLowerCase().replace(/^\*/, ''));
  const isBare = (ending: string): boolean => /^\w/.test(ending);
  const flagged = (flag: string): string[] =>
    keys
      .dictionaries('BBLMSuffixMap')
      .filter((item) => item.flag(flag, false))
      .flatMap((item) => item.strings('BBLMLanguageSuffix'))
      .map((ending) => ending.toLowerCase().replace(/^\*?\.?/, '.'));
  const canScan =
    syntax.functionPattern || syntax.prefixes[0] || (syntax.parameters && syntax.block);
  return {
    name: name.replace(/\s+/g, ' '),
    suffixes: endings.map((ending) => (isBare(ending) ? `.${ending}` : ending)),
    fileNames: [...keys.strings('BBLMFileNamesToMatch'), ...endings.filter(isBare)],
    counterparts: [flagged('BBLMIsSourceKind'), flagged('BBLMIsHeaderKind')],
    comments: {
      line: keys.string('BBLMCommentLineDefault') || keys.strings('Open Line Comments')[0],
      block:
        keys.pair('BBLMCommentPrefixDefault', 'BBLMCommentSuffixDefault') ?? blockComments(keys)[0],
    },
    isProse: keys.flag('BBLMCanSpellCheckCodeRuns', false),
    referenceUrl: keys.string('BBLMReferenceSearchURLTemplate') || undefined,
    hasColours: keys.flag('BBLMColorsSyntax', true),
    hasFunctions: keys.flag('BBLMScansFunctions', true) && Boolean(canScan),
  };
}

export function readModule(
  path: string,
  bytes: Uint8Array,
): { summary: ModuleSummary; syntax: ModuleSyntax } {
  const root = parsePlist(bytes);
  const keys = new Keys(root, new Keys(root).get('Language Features'));
  const syntax = syntaxOf(keys, path);
  return { summary: summaryOf(keys, syntax), syntax };
}
