import type { Offset, Span, Text } from '../buffer/text.ts';
import type { Job } from '../runtime/job.ts';
import type { Tokenizer } from './token.ts';

export interface CommentMarkers {
  readonly line?: string;
  readonly block?: readonly [open: string, close: string];
}

/** Where Find in Reference looks. `__SYMBOLNAME__` stands for the symbol. */
export type Reference = { readonly url: string } | { readonly command: readonly string[] };

export type FunctionKind =
  | 'function'
  | 'method'
  | 'prototype'
  /** A class, struct, interface, module or the like. */
  | 'class'
  | 'typedef'
  /** `#pragma mark` and its relatives. */
  | 'mark'
  | 'heading'
  /** An element's `id` or an anchor's `name`. */
  | 'anchor';

/** An item of the function list. The span is its whole extent, body included. */
export interface FunctionEntry extends Span {
  readonly name: string;
  readonly kind: FunctionKind;
  /** How many other entries it lies inside. */
  readonly depth: number;
  readonly nameOffset: Offset;
}

export type Counterparts = readonly [sources: readonly string[], headers: readonly string[]];

export interface Language {
  /** As menus show it: "Unix Shell Script". */
  readonly name: string;
  /** As mode lines and settings spell it: "unix-shell-script". */
  readonly mode: string;
  /** "built-in", or the path of the file that defines it. */
  readonly source: string;
  /** Other names that find it, in lower case. They also match the program in a `#!` line. */
  readonly aliases: readonly string[];
  /** How its files' names end, usually from a dot. */
  readonly suffixes: readonly string[];
  /** Whole names of its files, with `*` and `?` as wildcards. */
  readonly fileNames: readonly string[];
  /** The suffixes between which Open Counterpart switches, if a module flags them. */
  readonly counterparts?: Counterparts;
  readonly comments: CommentMarkers;
  /** Whether what lies outside comments and strings is words rather than code. */
  readonly isProse: boolean;
  readonly reference?: Reference;
  /** For completion. May load the tokenizer. */
  keywords(): readonly string[];
  /** Loads on the first call. Absent if the language has no colours. */
  readonly tokenizer?: () => Tokenizer;
  /** In order of position. Absent if the language has neither functions nor headings. */
  readonly scanFunctions?: (text: Text, job: Job) => Promise<FunctionEntry[]>;
}

export const BUILT_IN = 'built-in';

export function modeName(name: string): string {
  return name.trim().toLowerCase().replace(/\s+/g, '-');
}

/** A language from as little as its name. */
export function defineLanguage(parts: Partial<Language> & Pick<Language, 'name'>): Language {
  return {
    mode: modeName(parts.name),
    source: BUILT_IN,
    aliases: [],
    suffixes: [],
    fileNames: [],
    comments: {},
    isProse: false,
    keywords: () => [],
    ...parts,
  };
}
