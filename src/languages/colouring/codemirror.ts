/** The adapter for CodeMirror 5's stream modes, which run here without the editor or a DOM. */
import type * as CodeMirror from 'codemirror';
import { lazy, requireLibrary } from '../../runtime/loading.ts';
import type { CommentMarkers } from '../language.ts';
import type { TokenKind, Tokenizer } from '../token.ts';
import { keywordsMissingFrom } from './keywords.ts';

type Mode = CodeMirror.Mode<unknown> & { readonly helperType?: string };

interface Library {
  StringStream: new (line: string, tabSize: number) => CodeMirror.StringStream;
  mimeModes: Record<string, { keywords?: object } | undefined>;
  getMode(options: object, specification: object): Mode;
  startState(mode: Mode): unknown;
  copyState(mode: Mode, state: unknown): unknown;
  innerMode(mode: Mode, state: unknown): { mode: Mode };
  registerHelper(type: string, name: string, value: string[]): void;
}

const TAB_SIZE = 4;
/** A mode may return a few empty tokens while it changes state. More means that it is stuck. */
const MAXIMUM_STALLS = 10;

const hintWords = new Map<string, string[]>();

const library = lazy(() => {
  // This stands in for the real library in the modes' own `require` calls.
  const loaded = requireLibrary<Library>('codemirror/addon/runmode/runmode.node.js');
  loaded.registerHelper = (type, name, value) => {
    if (type === 'hintWords') hintWords.set(name, value);
  };
  return loaded;
});

type Styles = Record<string, TokenKind | null>;

/** Where a mode's style is not simply the name of a kind. */
function stylesOf(file: string): Styles {
  const sigils: Styles = { 'variable-2': 'variable' };
  const sheet: Styles = { ...sigils, property: 'attribute', qualifier: 'type' };
  const special: Record<string, Styles> = {
    css: { ...sheet, 'variable-3': 'predefined', def: 'keyword' },
    sass: sheet,
    stylus: sheet,
    perl: { ...sigils, variable: 'variable' },
    php: sigils,
    ruby: sigils,
    tcl: sigils,
    sql: sigils,
    powershell: sigils,
    shell: { def: 'variable', quote: 'variable' },
    yaml: { ...sigils, atom: 'attribute', meta: null, keyword: 'constant' },
    toml: { property: 'attribute', atom: 'constant' },
    markdown: { comment: 'preprocessor', 'variable-3': null, keyword: null, quote: 'comment' },
    stex: { tag: 'keyword' },
  };
  return {
    ...Object.fromEntries(SAME_NAMES.split(' ').map((name) => [name, name as TokenKind])),
    atom: 'constant',
    def: 'definition',
    builtin: 'predefined',
    meta: 'preprocessor',
    header: 'heading',
    em: 'emphasis',
    url: 'link',
    positive: 'inserted',
    negative: 'deleted',
    'string-2': 'string',
    'variable-3': 'type',
    ...special[file],
  };
}

/** Not "error": modes also say that of what is newer than they are, or follows a guessed state. */
const SAME_NAMES = 'keyword type string comment number tag attribute strong link';

function loadMode(description: string): { file: string; name: string; mode: Mode } {
  const [file, name = file] = description.split(' ') as [string, string?];
  const codeMirror = library();
  requireLibrary(`codemirror/mode/${file}/${file}.js`);
  if (file === 'htmlembedded') {
    for (const inner of ['clike', 'ruby']) requireLibrary(`codemirror/mode/${inner}/${inner}.js`);
  }
  const options = file === 'markdown' ? { fencedCodeBlockHighlighting: false } : {};
  const mode = codeMirror.getMode({ indentUnit: 2, tabSize: TAB_SIZE }, { name, ...options });
  return { file, name, mode };
}

function commentsOf({ name }: Mode): CommentMarkers | undefined {
  if (name === 'xml') return { block: ['<!--', '-->'] };
  if (name === 'css') return { block: ['/*', '*/'] };
  if (name === 'ruby') return { line: '#' };
  if (name === 'javascript' || name === 'clike') return { line: '//', block: ['/*', '*/'] };
  return undefined;
}

/** `description` is a mode's file name, then a MIME type if the file defines several. */
export function codeMirrorTokenizer(description: string): Tokenizer {
  const codeMirror = library();
  const { file, mode } = loadMode(description);
  const styles = stylesOf(file);
  const kinds = new Map<string, TokenKind | null>();
  const kindOf = (style: string): TokenKind | null => {
    let kind = kinds.get(style);
    if (kind === undefined) {
      kind =
        style
          .split(' ')
          .map((name) => styles[name])
          .findLast(Boolean) ?? null;
      kinds.set(style, kind);
    }
    return kind;
  };
  return {
    startState: () => codeMirror.startState(mode),
    copyState: (state) => codeMirror.copyState(mode, state),
    tokenize(line, state, emit) {
      if (!line) return mode.blankLine?.(state);
      const stream = new codeMirror.StringStream(line, TAB_SIZE);
      for (let stalls = 0; !stream.eol(); stream.start = stream.pos) {
        const style = mode.token(stream, state);
        if (stream.pos > stream.start) {
          const kind = style && kindOf(style);
          if (kind) emit(stream.start, Math.min(stream.pos, line.length), kind);
          stalls = 0;
        } else {
          stream.pos = stream.start + (++stalls > MAXIMUM_STALLS ? 1 : 0);
        }
      }
    },
    embeddedComments(state) {
      const inner = codeMirror.innerMode(mode, state).mode;
      if (inner === mode) return undefined;
      return file === 'jsx' && inner.name === 'xml' ? { block: ['{/*', '*/}'] } : commentsOf(inner);
    },
  };
}

export function codeMirrorKeywords(description: string): readonly string[] {
  const { file, name, mode } = loadMode(description);
  return (
    keywordsMissingFrom(name) ??
    hintWords.get(mode.helperType ?? name) ??
    hintWords.get(file) ??
    Object.keys(library().mimeModes[name]?.keywords ?? {})
  );
}
