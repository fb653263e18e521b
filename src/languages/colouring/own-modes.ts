/** Small modes for what CodeMirror has none for, or none that is good enough. */
import type { EmitToken, TokenKind, Tokenizer } from '../token.ts';
import { codeMirrorTokenizer } from './codemirror.ts';

/** A pattern without capturing groups, and what it colours. `null` passes over the match. */
type Rule = readonly [RegExp, TokenKind | null];

/** Colours a line by the leftmost match, again and again. The earlier rule wins a tie. */
function byRules(...rules: Rule[]): (line: string, emit: EmitToken) => void {
  const pattern = new RegExp(rules.map(([rule]) => `(${rule.source})`).join('|'), 'g');
  return (line, emit) => {
    for (const match of line.matchAll(pattern)) {
      const kind = rules.find((_, index) => match[index + 1])?.[1];
      if (kind) emit(match.index, match.index + match[0].length, kind);
    }
  };
}

function stateless(...rules: Rule[]): Tokenizer<null> {
  const colour = byRules(...rules);
  return {
    startState: () => null,
    copyState: () => null,
    tokenize: (line, _, emit) => colour(line, emit),
  };
}

/** A mode whose state is one value, which `tokenize` returns for the next line. */
function stateful<Value>(
  initial: Value,
  tokenize: (line: string, value: Value, emit: EmitToken) => Value,
): Tokenizer<{ value: Value }> {
  return {
    startState: () => ({ value: initial }),
    copyState: ({ value }) => ({ value }),
    tokenize(line, state, emit) {
      state.value = tokenize(line, state.value, emit);
    },
  };
}

const QUOTED: Rule = [/"(?:[^"\\]|\\.)*"|\B'[^']*'/, 'string'];
const NUMBER: Rule = [/\b(?:0[xX][\da-fA-F]+|\d+(?:\.\d+)*)\b/, 'number'];
const HASH_LINE: Rule = [/^\s*#.*/, 'comment'];

const diffRules = (): Rule[] => [
  [/^(?:diff |index |commit |Index: |--- |\+\+\+ |={4}).*/, 'heading'],
  [/^@@.*?@@|^\d+(?:,\d+)?[acd]\d+(?:,\d+)?$/, 'preprocessor'],
  [/^[+>].*/, 'inserted'],
  [/^[-<].*/, 'deleted'],
  [/^! .*/, 'warning'],
  [/^\\ .*/, 'comment'],
];

const SUBJECT_COLUMNS = 72;

function commit(): Tokenizer {
  const diff = byRules(...diffRules());
  const body = byRules([/^[A-Z][a-z]+(?:-[A-Za-z]+)+:/, 'attribute'], [/https?:\S+/, 'link']);
  return stateful<'subject' | 'body' | 'diff'>('subject', (line, part, emit) => {
    if (line.startsWith('#')) {
      emit(0, line.length, 'comment');
      return part;
    }
    if (part === 'diff' || line.startsWith('diff --git ')) {
      diff(line, emit);
      return 'diff';
    }
    if (part === 'body') body(line, emit);
    else if (!line) return 'subject';
    else {
      emit(0, Math.min(line.length, SUBJECT_COLUMNS), 'heading');
      if (line.length > SUBJECT_COLUMNS) emit(SUBJECT_COLUMNS, line.length, 'warning');
    }
    return 'body';
  });
}

function assembler(): Tokenizer {
  const code = byRules(
    [/^#\s*(?:include|define|undef|if\w*|else|elif|endif)\b/, 'preprocessor'],
    [/\/\*.*?(?:\*\/|$)|(?:;|\/\/|^\*|^\s*#|[#@] ).*/, 'comment'],
    QUOTED,
    [/^\s*[\w.$@]+:/, 'definition'],
    [/^\s*[.%][A-Za-z]\w*/, 'preprocessor'],
    [/(?:^|(?<=:))\s+[A-Za-z][\w.]*/, 'keyword'],
    [/%[a-z]\w*/, 'variable'],
    [/[#$]+-?\d\w*|\$[\da-fA-F]+\b|\b\d\w*/, 'number'],
  );
  return stateful(false, (line, isInComment, emit) => {
    const close = isInComment ? line.indexOf('*/') : 0;
    const start = !isInComment ? 0 : close < 0 ? line.length : close + 2;
    if (start > 0) emit(0, start, 'comment');
    let isOpen = close < 0;
    code(line.slice(start), (from, to, kind) => {
      isOpen = line.startsWith('/*', start + from) && !line.endsWith('*/', start + to);
      emit(start + from, start + to, kind);
    });
    return isOpen;
  });
}

function fixedFortran(): Tokenizer {
  const free = codeMirrorTokenizer('fortran');
  return {
    ...free,
    tokenize(line, state, emit) {
      if (/^[c*]/i.test(line)) emit(0, line.length, 'comment');
      else free.tokenize(line, state, emit);
    },
  };
}

const MODES = {
  assembler,
  commit,
  fixedFortran,
  diff: () => stateless(...diffRules()),
  make: () =>
    stateless(
      [/\\./, null],
      [/(?:^|(?<=\s))#.*/, 'comment'],
      [/^ *(?:-?include|ifn?eq|ifn?def|else|endif|define|endef|export|override)\b/, 'keyword'],
      [/^\.[A-Z_]+(?=\s*:)/, 'predefined'],
      [/^ *[\w.-]+(?=\s*[:+?!]{0,2}=)/, 'attribute'],
      [/^[^\s:=#][^:=#]*(?=:(?!:?=))/, 'definition'],
      [/\$[({][\w.@<^*-]+[)}]|\$[@<^?*%+$]/, 'variable'],
      [/(?<=\$[({])[a-z-]+(?= )/, 'predefined'],
      QUOTED,
    ),
  ini: () =>
    stateless(
      [/^\s*[#;].*|(?<=\s)[#;] .*/, 'comment'],
      [/^\s*\[.*\]/, 'heading'],
      [/^[^=:]+(?=[=:])/, 'attribute'],
      [/\b(?:true|false|yes|no|on|off)$/, 'constant'],
      QUOTED,
      NUMBER,
    ),
  log: () =>
    stateless(
      [/\b(?:ERROR|FATAL|CRITICAL|SEVERE|PANIC|FAIL(?:ED|URE)?|[Ee]rror|\w+Exception)\b/, 'error'],
      [/\b(?:WARN(?:ING)?|[Ww]arn(?:ing)?)\b/, 'warning'],
      [/\b(?:INFO|NOTICE|DEBUG|TRACE)\b/, 'keyword'],
      [/\b\d{4}[-/]\d\d[-/]\d\dT?|^[A-Z][a-z]{2} +\d+|\d\d:\d\d:\d\d(?:[.,]\d+)?Z?/, 'constant'],
      [/\bhttps?:\/\/[^\s"]+/, 'link'],
      [/"[^"]*"/, 'string'],
      NUMBER,
    ),
  rebase: () => stateless(HASH_LINE, [/^[a-z-]+/, 'keyword'], [/\b[\da-f]{7,}\b/, 'number']),
  ignore: () => stateless(HASH_LINE, [/^!|[*?]+|\[.*?\]/, 'keyword']),
  perforce: () => stateless(HASH_LINE, [/^\w+:/, 'keyword'], [/\/\/\S+/, 'link']),
  setext: () =>
    stateless(
      [/^(?:={3,}|-{3,})\s*$/, 'heading'],
      [/^>.*/, 'comment'],
      [/\*\*[^*]+\*\*/, 'strong'],
      [/~[^~\s]+~/, 'emphasis'],
    ),
  grepSearch: () =>
    stateless(
      [/\(\?#[^)]*\)/, 'comment'],
      [/\\./, 'constant'],
      [/\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]/, 'string'],
      [/\((?:\?(?:P?<\w+>|<?[=!]|[:>]))?|[)|]/, 'keyword'],
      [/[*+?^$.]|\{\d+,?\d*\}/, 'predefined'],
    ),
  grepReplace: () => stateless([/&|\\\d\d?|\\P<\w+>/, 'variable'], [/\\./, 'constant']),
} satisfies Record<string, () => Tokenizer>;

export type OwnMode = keyof typeof MODES;

export function ownTokenizer(mode: OwnMode): Tokenizer {
  return MODES[mode]();
}
