/** Between the components of a .textfactory and tw's commands. */
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { Command } from '../../commands/command.ts';
import { type AnyValues, completeValues } from '../../editor/parameters.ts';
import { findEncoding } from '../../io/encodings/names.ts';
import { type PlistDictionary, isPlistDictionary } from '../../plist/plist.ts';
import { UserError } from '../../runtime/errors.ts';
import { Arguments } from './arguments.ts';

/** A command and the values to give it. */
export interface Call {
  readonly id: string;
  readonly values: AnyValues;
}

/** The component that holds any command of tw's, for those that BBEdit has no name for. */
const OWN_COMPONENT = 'TwCommand';

export const FILTER_STEP_ID = 'filter-script';

const lookUp =
  (table: Record<string, string>) =>
  (code: string): string | undefined =>
    new Map(Object.entries(table)).get(code.toLowerCase());

// prettier-ignore
const CASES = {
  rase: 'upper', lowr: 'lower', capw: 'words', caps: 'sentences', capl: 'lines',
};

// prettier-ignore
const LINE_ENDINGS = {
  unix: 'lf', lf: 'lf', dos: 'crlf', windows: 'crlf', crlf: 'crlf', mac: 'cr', cr: 'cr',
};

/** Core Foundation's numbers for encodings. */
// prettier-ignore
const ENCODINGS = {
  0: 'macintosh', 0x100: 'utf-16', 0x201: 'iso-8859-1', 0x202: 'iso-8859-2', 0x20f: 'iso-8859-15',
  0x500: 'windows-1252', 0x501: 'windows-1250', 0x502: 'windows-1251', 0x600: 'ascii',
  0xa01: 'shift_jis', 0x8000100: 'utf-8', 0x10000100: 'utf-16be', 0x14000100: 'utf-16le',
};

function required<Value>(value: Value | undefined, what: string): Value {
  if (!value) throw new UserError(`tw cannot tell ${what}`);
  return value;
}

/** The options that Sort Lines and Process Duplicate Lines share, each under its own prefix. */
function comparison(given: Arguments, prefix: 'Sort' | 'Match'): AnyValues {
  const key = (words: string): RegExp => new RegExp(`^${prefix}(?!Words).*(?:${words})`);
  const options = {
    numeric: given.flag(key('Numeric|ByValue')),
    ignoreLeadingSpace: given.flag(`${prefix}IgnoreLeadingWhiteSpace`),
    caseSensitive: given.flag(key('CaseSens')),
  };
  if (!given.flag(key('Us(?:e|ing).*(?:Pattern|Grep)'))) return options;
  const part = given.text(`${prefix}SubPatternType`);
  return {
    ...options,
    pattern: required(given.text(key('(?<!Sub)Pattern(?:String)?$')), 'what its pattern is'),
    allGroups: part.startsWith('All'),
    key: part.startsWith('Specific')
      ? required(given.text(key('SubPatterns?(?:String)?$')), 'which groups it compares')
      : '',
  };
}

function scriptPath(given: Arguments): string {
  const [file] = given.all('ScriptFile');
  const parts = new Arguments(isPlistDictionary(file) ? file : {});
  const url = URL.canParse(parts.text('FileURLString')) && new URL(parts.text('FileURLString'));
  const isLocal = url && url.protocol === 'file:' && !url.host && !/%2f/i.test(url.pathname);
  return required(isLocal ? fileURLToPath(url) : parts.text('FileName'), 'which script it runs');
}

const call = (id: string, values: AnyValues = {}): Call => ({ id, values });

const READERS: Readonly<Record<string, (given: Arguments) => Call>> = {
  ReplaceAll: (given) =>
    call('replace-all', {
      find: given.text('SearchString'),
      replace: given.text('ReplaceString'),
      grep: given.flag('UseGrep'),
      caseSensitive: given.flag('CaseSensitive'),
      entireWord: given.flag('MatchWords'),
    }),
  PrefixSuffixLines: (given) =>
    call('prefix-suffix-lines', {
      prefix: given.text('PrefixString'),
      suffix: given.text('SuffixString'),
      remove: !given.flag('AddingPrefixOrSuffix'),
    }),
  NumberLines(given) {
    const spaceAfter = given.flag('SpaceAfterNumber');
    if (!given.flag('AddLineNumbers')) return call('remove-line-numbers', { spaceAfter });
    return call('add-line-numbers', {
      start: given.number('StartingLineNumber'),
      increment: given.number('LineNumberIncrement'),
      rightJustify: given.flag('KeepLinesJustified'),
      spaceAfter,
    });
  },
  SortLines: (given) =>
    call('sort-lines', {
      ...comparison(given, 'Sort'),
      descending: given.flag(/^Sort.*(?:Revers|Descend)|^Revers.*Sort/),
    }),
  ProcessDuplicateLines: (given) =>
    call('process-duplicate-lines', {
      ...comparison(given, 'Match'),
      matchAll: given.flag('ProcessAllMatches'),
    }),
  ProcessLinesContaining: (given) =>
    call('process-lines-containing', {
      find: required(
        given.text(/Containing.*(?:String|Pattern)$/) ||
          given.text(/(?:Search|Match|Find)(?:String|Pattern)$/),
        'what it looks for',
      ),
      grep: given.flag(/Grep/),
      caseSensitive: given.flag(/CaseSens/),
      delete: given.flag(/Delete(?!Duplicate)/),
    }),
  ChangeCase: (given) => call('change-case', { to: given.coded(/Case/, lookUp(CASES)) }),
  ZapGremlins(given) {
    const classes = { nonAscii: /NonASCII/i, control: /Control/, nul: /Null?(?![a-z])/ };
    const isChosen = Object.values(classes).some((key) => given.flagIfGiven(key) !== undefined);
    const action = given.coded(/Action/, (code) =>
      /^del/i.test(code)
        ? 'delete'
        : /code/i.test(code)
          ? 'code'
          : /char/i.test(code)
            ? 'replace'
            : undefined,
    );
    const flags = Object.entries(classes).map(([name, key]) => [
      name,
      !isChosen || given.flag(key),
    ]);
    const replacement = given.text(/Char(?:acter)?$/) || undefined;
    return call('zap-gremlins', { ...Object.fromEntries(flags), action, replacement });
  },
  Detab: (given) => call('detab', { width: given.number('TabWidth') }),
  Entab: (given) => call('entab', { width: given.number('TabWidth') }),
  ChangeLineEndings: (given) =>
    call('change-line-endings', {
      to: required(given.coded(/Line(?:End|Break)/, lookUp(LINE_ENDINGS)), 'which ends it wants'),
    }),
  ChangeTextEncoding(given) {
    const meaningOf = (code: string) => lookUp(ENCODINGS)(code) ?? findEncoding(code)?.encoding;
    const to = required(given.coded('TextEncoding', meaningOf), 'which encoding it wants');
    return call('change-encoding', { to });
  },
  RunUnixScript: (given) =>
    call(FILTER_STEP_ID, { path: scriptPath(given), arguments: given.text('Arguments') }),
  EducateQuotes: () => call('educate-quotes'),
  StraightenQuotes: () => call('straighten-quotes'),
  ConvertToASCII: () => call('convert-to-ascii'),
  NormalizeLineEndings: () => call('normalize-line-endings'),
  StripTrailingWhitespace: () => call('strip-trailing-white-space'),
  EnsureLineBreakAtEOF: () =>
    call('replace-all', { find: '(?<=[^\\n])\\z', replace: '\\n', grep: true }),
  [OWN_COMPONENT](given) {
    const [values] = given.all('Values');
    const id = required(given.text('Command'), 'which command it runs');
    return call(id, isPlistDictionary(values) ? values : {});
  },
};

const ALIASES = lookUp({ searchreplace: 'ReplaceAll', addremovelinenumbers: 'NumberLines' });

/** The steps with options whose keys are not published, so that a reader may miss one. */
const GUESSED = /^(?:SortLines|Process|ChangeCase|ZapGremlins|Entab|ChangeLineEndings)/;

/** Keys that real files have. On another step, one is left over from what that step once was. */
// prettier-ignore
const KNOWN_KEYS = [
  'SearchString', 'ReplaceString', 'UseGrep', 'CaseSensitive', 'MatchWords', 'AddingPrefixOrSuffix',
  'PrefixString', 'SuffixString', 'AddLineNumbers', 'KeepLinesJustified', 'SpaceAfterNumber',
  'StartingLineNumber', 'LineNumberIncrement', 'SortIgnoreLeadingWhiteSpace', 'SortNumerically',
  'SortLines_SortedLinesReplaceSelection', 'SortSubPatternType', 'MatchIgnoreLeadingWhiteSpace',
  'ProcessDuplicateLines_DeleteDuplicateLines', 'MatchSubPatternType', 'ProcessAllMatches',
  'TabWidth', 'TextEncoding', 'Arguments', 'UseUTF8ForIO', 'ScriptFile', 'Command', 'Values',
];

/** Only the keys that real files have: BBEdit could not read any other spelling. */
const WRITERS: Readonly<Record<string, (values: AnyValues) => [string, object]>> = {
  'replace-all': (values) => [
    'ReplaceAll',
    {
      SearchString: values.find,
      ReplaceString: values.replace,
      UseGrep: values.grep,
      CaseSensitive: values.caseSensitive,
      MatchWords: values.entireWord,
    },
  ],
  'prefix-suffix-lines': ({ prefix, suffix, remove }) => [
    'PrefixSuffixLines',
    { AddingPrefixOrSuffix: !remove, PrefixString: prefix, SuffixString: suffix },
  ],
  'add-line-numbers': (values) => [
    'NumberLines',
    {
      AddLineNumbers: true,
      StartingLineNumber: values.start,
      LineNumberIncrement: values.increment,
      KeepLinesJustified: values.rightJustify,
      SpaceAfterNumber: values.spaceAfter,
    },
  ],
  'remove-line-numbers': ({ spaceAfter }) => [
    'NumberLines',
    { AddLineNumbers: false, SpaceAfterNumber: spaceAfter },
  ],
  'sort-lines': ({ numeric, ignoreLeadingSpace }) => [
    'SortLines',
    {
      SortNumerically: numeric,
      SortIgnoreLeadingWhiteSpace: ignoreLeadingSpace,
      SortLines_SortedLinesReplaceSelection: true,
    },
  ],
  'process-duplicate-lines': ({ matchAll, ignoreLeadingSpace }) => [
    'ProcessDuplicateLines',
    {
      ProcessAllMatches: Number(matchAll),
      MatchIgnoreLeadingWhiteSpace: ignoreLeadingSpace,
      ProcessDuplicateLines_DeleteDuplicateLines: true,
    },
  ],
  detab: ({ width }) => ['Detab', { TabWidth: width }],
  'educate-quotes': () => ['EducateQuotes', {}],
  'straighten-quotes': () => ['StraightenQuotes', {}],
  'convert-to-ascii': () => ['ConvertToASCII', {}],
  'normalize-line-endings': () => ['NormalizeLineEndings', {}],
  [FILTER_STEP_ID]: (values) => [
    'RunUnixScript',
    {
      Arguments: values.arguments,
      UseUTF8ForIO: true,
      ScriptFile: {
        FileName: basename(String(values.path)),
        FileURLString: pathToFileURL(String(values.path)).href,
      },
    },
  ],
};

export function componentName(component: PlistDictionary): string {
  const name = new Arguments(component).text('ComponentName');
  return (name === OWN_COMPONENT && new Arguments(argumentsOf(component)).text('Command')) || name;
}

function argumentsOf({ ComponentArguments: given }: PlistDictionary): PlistDictionary {
  return isPlistDictionary(given) ? given : {};
}

/**
 * Throws if tw has no such step, or cannot make sense of its arguments. `ignored` are the keys that
 * may be options which it has missed.
 */
export function readComponent(component: PlistDictionary): Call & { readonly ignored: string[] } {
  const written = new Arguments(component).text('ComponentName');
  const name = ALIASES(written) ?? written;
  if (!Object.hasOwn(READERS, name)) throw new UserError('tw has no such step');
  const given = new Arguments(argumentsOf(component));
  const read = READERS[name]!(given);
  const unknown = given.unread.filter((key) => !KNOWN_KEYS.includes(key));
  return { ...read, ignored: GUESSED.test(name) ? unknown : [] };
}

/**
 * `previous` with a call in it, and its other keys kept. It takes BBEdit's form if that can say
 * all that the values do.
 */
export function writeComponent(
  command: Command,
  values: AnyValues,
  previous: PlistDictionary = {},
): PlistDictionary {
  const complete = (given: AnyValues) => completeValues(command.parameters, given, command.title);
  const component = ([name, given]: [string, object]): PlistDictionary => ({
    ...previous,
    ComponentName: name,
    ComponentArguments: { ...argumentsOf(previous), ...given },
  });
  const writer = Object.hasOwn(WRITERS, command.id) ? WRITERS[command.id] : undefined;
  const shared = writer && component(writer(complete(values)));
  return shared && isDeepStrictEqual(complete(readComponent(shared).values), complete(values))
    ? shared
    : component([OWN_COMPONENT, { Command: command.id, Values: values }]);
}
