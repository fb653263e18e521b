/**
 * The API that scripts and plug-ins receive. docs/scripting.md introduces it.
 *
 * Text is always a JavaScript string with "\n" between its lines, whatever the file has, and a
 * number that stands for a place is an index into `document.text`.
 */

/** Both count from 1. A column or a line past the end means that end. */
export interface Position {
  line: number;
  /** In string indexes from the start of the line: a tab is one. 1 unless given. */
  column?: number;
}

export type Place = number | Position;

/** `document.text.slice(from, to)`. */
export interface Range<End extends Place = number> {
  from: End;
  to: End;
}

export interface Change extends Range<Place> {
  text: string;
}

/** The range and the text leave the line break out. */
export interface Line extends Range {
  text: string;
}

export interface Match extends Range {
  text: string;
  /** The whole match, then each group of a grep pattern. */
  groups: (string | undefined)[];
  /** What the option `replace` makes of this match. */
  replacement?: string;
}

export interface FindOptions {
  /** Take the pattern as grep, as the Find bar does. */
  grep?: boolean;
  caseSensitive?: boolean;
  entireWord?: boolean;
  /** A replacement as in the Find bar, with `&`, `\1` and `\U`. It only gives each match its `replacement`. */
  replace?: string;
  /** Where to look: from the document's start to its end, unless given. */
  from?: Place;
  to?: Place;
}

export interface Marker extends Range {
  name: string;
}

export interface Document {
  readonly name: string;
  /** The absolute path or the URL, unless it has never been saved. */
  readonly path: string | undefined;
  /** The language's name, as menus show it. */
  readonly language: string | undefined;
  readonly encoding: string;
  readonly lineEnding: 'lf' | 'crlf' | 'cr';
  readonly isModified: boolean;

  /** Setting it changes only the lines that differ. */
  text: string;
  /** The empty line after a final line break counts. */
  readonly lineCount: number;
  line(number: number): Line;
  positionAt(index: number): Required<Position>;
  indexAt(position: Position): number;

  /** The main one, if there are several. It is empty if it is a cursor. */
  readonly selection: Range;
  readonly selections: Range[];
  readonly selectedText: string;
  /** A place makes a cursor. In a range, the cursor goes to `to`, which may come before `from`. */
  select(what: Place | Range<Place> | Range<Place>[]): void;

  /** Puts text at each cursor, in place of what is selected. */
  insert(text: string): void;
  replace(range: Range<Place>, text: string): void;
  /** Makes many changes at once. Their places are all in the text as it is now. */
  edit(changes: Change[]): void;

  /** Neither of these moves the selection. */
  find(pattern: string, options?: FindOptions): Match | undefined;
  findAll(pattern: string, options?: FindOptions): Match[];

  /** In order of position. They follow edits. */
  readonly markers: Marker[];
  /** At the selection, unless a range is given. */
  addMarker(name: string, range?: Range<Place>): void;
  removeMarker(name: string): void;

  /** A setting that a document can have its own value of, such as `tabWidth`. */
  getOption(name: string): unknown;
  setOption(name: string, value: unknown): void;

  /** Makes it the front document, which commands work on. */
  show(): void;
}

interface Labelled {
  /** Made from the parameter's name, unless given. */
  label?: string;
  help?: string;
}

export type Parameter = Labelled &
  (
    | { kind: 'flag'; initial?: boolean }
    | { kind: 'integer'; initial?: number; min?: number; max?: number }
    | { kind: 'text'; initial?: string; required?: boolean; role?: 'path' | 'secret' }
    /** `choices` are values, or labels by value. */
    | { kind: 'choice'; initial?: string; choices: readonly string[] | Record<string, string> }
  );

/** By name, in camel case: `keepBlanks` is `--keep-blanks` to twtext. */
export type Parameters = Record<string, Parameter>;

export type Values<Of extends Parameters> = {
  [Name in keyof Of]: {
    flag: boolean;
    integer: number;
    text: string;
    choice: string;
  }[Of[Name]['kind']];
};

export interface CommandSummary {
  id: string;
  title: string;
  summary: string;
  /** The value that each parameter has unless it is given. */
  defaults: Record<string, unknown>;
}

/** A row of the results browser. */
export interface Result {
  /** The front document, unless a path is given. */
  path?: string;
  line: number;
  column?: number;
  /** The line itself is shown if there is none. */
  message?: string;
  kind?: 'match' | 'warning' | 'error';
}

export interface Api {
  readonly version: string;
  /** False under twtext, where asking anything is an error. */
  readonly isInteractive: boolean;

  /** The front document. */
  readonly document: Document;
  readonly documents: Document[];
  /** Opens an untitled document in front. */
  newDocument(text?: string, name?: string): Document;

  readonly commands: CommandSummary[];
  /** Runs any command, with no dialog. `count` is Emacs's numeric argument. */
  run(id: string, values?: Record<string, unknown>, options?: { count?: number }): Promise<void>;

  /** Setting it is like copying. */
  clipboard: string;
  /** What each of the six clipboards holds. */
  readonly clipboards: string[];

  getSetting(name: string): unknown;
  /** Lasts until tw quits. */
  setSetting(name: string, value: unknown): void;

  /** Shows a line until the next key. twtext writes it to standard error. */
  notify(message: string): void;
  showResults(title: string, results: Result[]): Promise<void>;

  /** Dismissing any of these three throws an `AbortError`, which ends a script quietly. */
  prompt(label: string, initial?: string): Promise<string>;
  choose(title: string, items: string[]): Promise<string>;
  ask<const Of extends Parameters>(title: string, parameters: Of): Promise<Values<Of>>;
  /** Dismissing it means no. */
  confirm(question: string): Promise<boolean>;
}

export type CommandDeclaration<Of extends Parameters> = {
  title: string;
  /** Small letters, digits and hyphens. Made from the title, unless given. */
  id?: string;
  summary?: string;
  /** They make its dialog and its twtext options. */
  parameters?: Of;
  /** Dims it while nothing is selected. It is then not a command of twtext. */
  needsSelection?: boolean;
} & (
  | {
      /** Gets each selected range, or else the whole document, and returns what replaces it. */
      transform(text: string, values: Values<Of>): string | Promise<string>;
    }
  | { run(values: Values<Of>): unknown }
);

/** Patterns are grep. */
export interface LanguageDeclaration {
  name: string;
  /** With their dots: `.conf`. */
  suffixes?: string[];
  /** Whole names, with `*` and `?` as wildcards. */
  fileNames?: string[];
  keywords?: string[];
  /** True unless given. */
  caseSensitive?: boolean;
  lineComment?: string;
  blockComment?: [open: string, close: string];
  stringPattern?: string;
  /** Its group `function_name` is what the function list shows. */
  functionPattern?: string;
}

/** Call these two before the plug-in's default export is over. */
export interface PlugInApi extends Api {
  addCommand<const Of extends Parameters = Record<never, never>>(
    command: CommandDeclaration<Of>,
  ): void;
  addLanguage(language: LanguageDeclaration): void;
}

/** The default export of a script, a startup item or a shutdown item. */
export type Script = (tw: Api) => void | Promise<void>;

/** The default export of a plug-in. */
export type PlugIn = (tw: PlugInApi) => void | Promise<void>;

/** A plug-in's export `info`, which Plug-In Info shows. */
export interface PlugInInfo {
  name?: string;
  version?: string;
  description?: string;
  url?: string;
}

/** A menu script's exports `before` and `after`. A `before` that returns false vetoes the command. */
export type MenuScript = (
  tw: Api,
  values: Record<string, unknown>,
) => boolean | void | Promise<boolean | void>;
