/** Languages in which no keyword announces a function: C, C++, Objective-C, Java and C#. */
import type { FunctionKind } from '../language.ts';
import { Brackets } from './brackets.ts';
import {
  type Found,
  NAME,
  after,
  endOfLine,
  matchAt,
  pattern,
  skipSpace,
  skipSpaceBack,
} from './found.ts';
import * as literals from './mask.ts';
import { withoutDirectives } from './preprocessor.ts';

interface Named {
  readonly name: string;
  /** Within the head. */
  readonly index: number;
}

const NOT_A_NAME = pattern('')`^(?:if|for|foreach|while|switch|catch|return|sizeof|new|throw|using
  |template|void|int|char|long|short|unsigned|double|float|bool|const|static|noexcept
  |requires|decltype|explicit|alignas|static_assert|_Static_assert|_Pragma|_Alignas|_Atomic
  |_+(?:attribute|declspec|decltype)_*|_*(?:asm|typeof)_*)$`;
const MACRO = /^[A-Z_][A-Z\d_]+$/;
const GENERICS = '<(?:[^<>()]|<(?:[^<>()]|<[^<>()]*>)*>)*>';
const CALL = pattern('g')`(?<![\w$@.\x80-\xff])
  ((?:${NAME}(?:${GENERICS})?\s*(?:::|\.)\s*)*
  (?:operator\b\s*(?:\(\s*\)|[^(]*[^(\s])|~?${NAME}))\s*(?:${GENERICS}\s*)?\(`;
const WRAPPED = pattern('y')`[\s*&]*(?:(?<=\*)\()?(${NAME})\s*(?:\((?!\s*[*^])|(?=\)\s*\())`;
const TYPE = /(?<![\w.])(?:class|struct|union|enum|interface|namespace|record)\b(?!\s*[(,])/g;
const OLD_STYLE = pattern('')`\w\s*\(\s*\w+(?:\s*,\s*\w+)*\s*\)\s*\w+[\s*]+[\w(*]`;
const LABEL = /(?:(?:public|private|protected|signals|slots|Q_\w+)\s*)+:(?!:)|@end\b/y;

/** `head` with the insides of brackets and of template headers turned to spaces. */
function outline(head: string): string {
  let result = '';
  let kept = 0;
  let depth = 0;
  let angles = 0;
  for (const { 0: token, index } of head.matchAll(/[()[\]{}<>]|\btemplate\s*</g)) {
    const wasHidden = depth + angles > 0;
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth = Math.max(0, depth - 1);
    else if (depth === 0 && (angles > 0 || token.length > 1)) angles += token === '>' ? -1 : 1;
    if (wasHidden === depth + angles > 0) continue;
    const end = wasHidden ? index : index + token.length;
    result += wasHidden ? ' '.repeat(end - kept) : head.slice(kept, end);
    kept = end;
  }
  return (depth + angles > 0 ? result : result + head.slice(kept)).padEnd(head.length);
}

/**
 * The function that a head declares. Macros on either side look like calls too, so names compete.
 */
function functionIn(head: string, flat: string): Named | undefined {
  const tail = flat.search(/\)[\w\s&]*(?::(?!:)|->|\b(?:requires|throws|where)\b)/);
  let best: Named | undefined;
  let bestScore = -1;
  for (const call of flat.matchAll(CALL)) {
    if (best && tail >= 0 && call.index > tail) break;
    const inside = call.index + call[0].length;
    let named = { name: call[1]!, index: call.index };
    const isKeyword = NOT_A_NAME.test(named.name);
    const wrapped = matchAt(WRAPPED, head, inside);
    const isPointer = matchAt(/\s*[*^]/y, head, inside);
    const wraps = isPointer || wrapped?.[0].at(-1) !== '(' || /^__[A-Z]+$/.test(named.name);
    if (wrapped && wraps && !(isPointer && wrapped[0].at(-1) !== '(')) {
      const isPasted = MACRO.test(named.name) && wrapped[0].at(-1) !== '(';
      named = isPasted
        ? { name: `${named.name}(${wrapped[1]})`, index: call.index }
        : { name: wrapped[1]!, index: inside + wrapped[0].indexOf(wrapped[1]!) };
    } else if (isKeyword || isPointer || matchAt(/\s*\(/y, head, inside)) continue;
    if (NOT_A_NAME.test(named.name)) continue;
    const hasType = /[\w*&>\]]/.test(flat[skipSpaceBack(flat, call.index) - 1] ?? '');
    const score = (MACRO.test(named.name) ? 0 : 2) + (hasType ? 1 : 0);
    if (score > bestScore || (score === bestScore && !named.name.startsWith('_'))) {
      [best, bestScore] = [named, score];
    }
  }
  return best;
}

/** The class, namespace or the like that a head opens. An anonymous one has an empty name. */
function typeIn(flat: string, declared: Named | undefined): Named | undefined {
  const keywords = [...flat.matchAll(TYPE)];
  const keyword = keywords.find(({ index }) => !/\bwhere\b/.test(flat.slice(0, index)));
  if (!keyword) return undefined;
  const from = keyword.index + keyword[0].length;
  const length = flat
    .slice(from)
    .search(/(?<!:):(?!:)|<|\b(?:extends|implements|permits|where)\b|$/);
  const words = [...flat.slice(from, from + length).matchAll(/[\w$.:\x80-\xff]+(\s*\()?/g)].filter(
    ([word]) => !/^(?:class|struct|final|sealed)$/.test(word),
  );
  if (declared && declared.index > keyword.index && !MACRO.test(declared.name)) {
    // `record Point(int x)` is a type, but `struct point origin(void)` is a function.
    if (declared.index === skipSpace(flat, from)) return declared;
    if (declared.index < from + length || flat[from + length] === '<') return undefined;
  }
  const word = words.findLast((match) => !match[1]);
  return { name: word?.[0] ?? '', index: from + (word?.index ?? 0) };
}

function typedefIn(head: string, flat: string): Named | undefined {
  const match =
    pattern('d')`\([\w\s]*[*^]\s*(${NAME})\s*\)\s*\(`.exec(head) ??
    /(\w+)(?:\s*[[(]\s*[\])])*\s*$/d.exec(flat);
  return match ? { name: match[1]!, index: match.indices![1]![0] } : undefined;
}

/** An `=` that is no part of an operator's name, nor of `= 0` or `= default` after parameters. */
function isAssignment(flat: string): boolean {
  return (
    flat.includes('=') && /^[^=]*?[\w\]>]\s*=/.test(flat.replace(/\boperator\b[^]*|\)[^(]*=/, ''))
  );
}

/** Walks through declarations, entering the bodies of types and passing over those of functions. */
class DeclarationWalker {
  readonly found: Found[] = [];
  private readonly brackets: Brackets;
  /** A head whose parameters are declared after the parentheses, and which awaits its body. */
  private oldStyle: { from: number; named: Named } | undefined;

  constructor(private readonly code: string) {
    this.brackets = new Brackets(code);
    for (let at = skipSpace(code, 0); at < code.length; at = skipSpace(code, at)) {
      at = this.objectiveC(at) ?? this.declaration(at);
    }
  }

  private add(kind: FunctionKind, { name, index }: Named, from: number, to: number): void {
    if (name) this.found.push({ name, kind, nameOffset: from + index, from, to });
  }

  private objectiveC(from: number): number | undefined {
    const { code } = this;
    if (code[from] === '@') {
      const head = /(@(?:interface|implementation|protocol)\s+)(\w+(?: *\(\w*\))?)(?!.*[;{])/y;
      const [, lead, name] = matchAt(head, code, from) ?? [];
      if (!name) return matchAt(/@(?:optional|required)\b/y, code, from) ? from + 9 : undefined;
      this.add('class', { name, index: lead!.length }, from, after(/@end\b/g, code, from));
      return endOfLine(code, from);
    }
    if (!matchAt(/[-+]\s*[(a-z]/y, code, from)) return undefined;
    let stop = this.brackets.find('{;', from);
    const flat = outline(code.slice(from, stop));
    const name =
      flat
        .match(/\w+(?=\s*:)/g)
        ?.join(':')
        .concat(':') ??
      /\w+/.exec(flat)?.[0] ??
      '';
    if (matchAt(/;\s*\{/y, code, stop)) stop = skipSpace(code, stop + 1);
    const hasBody = code[stop] === '{';
    const to = hasBody ? this.brackets.end(stop) : stop + 1;
    this.add(hasBody ? 'method' : 'prototype', { name, index: flat.search(/\w/) }, from, to);
    return to;
  }

  /** Returns where the next declaration may start. */
  private declaration(from: number): number {
    const { code, brackets } = this;
    const label = matchAt(LABEL, code, from);
    if (label) return from + label[0].length;
    let stop = brackets.find('{;', from);
    // In `Point() : x{0}, y{0} {`, only the last brace is the body.
    while (code[stop] === '{' && this.isInitialiser(from, stop)) {
      stop = brackets.find('{;', brackets.end(stop));
    }
    const head = code.slice(from, stop);
    if (code[stop] === ';') this.statement(head, from);
    return code[stop] === '{' ? this.block(head, from) : stop + 1;
  }

  private isInitialiser(from: number, brace: number): boolean {
    const { code } = this;
    return (
      /[\w>]/.test(code[skipSpaceBack(code, brace) - 1] ?? '') &&
      matchAt(/\s*[,{]/y, code, this.brackets.end(brace)) !== null &&
      /\)[\w\s]*:(?!:)/.test(code.slice(from, brace))
    );
  }

  private statement(head: string, from: number): void {
    const to = from + head.length + 1;
    const isTypedef = /\btypedef\b/.test(head);
    if (!isTypedef && !head.includes('(')) return;
    const flat = outline(head);
    if (isTypedef) {
      const named = typedefIn(head, flat);
      return named && this.add('typedef', named, from, to);
    }
    const arrow = flat.search(/\)\s*=>/);
    if (arrow < 0 && isAssignment(flat)) return;
    const named = functionIn(head, arrow < 0 ? flat : flat.slice(0, arrow + 1));
    if (!named) return;
    if (arrow >= 0) {
      if (!flat.slice(0, arrow).includes('=')) this.add('function', named, from, to);
    } else if (OLD_STYLE.test(head)) this.oldStyle = { from, named };
    else if (/[\w*&>\]]\s*$/.test(flat.slice(0, named.index)) && !MACRO.test(named.name)) {
      this.add('prototype', named, from, to);
    }
  }

  private block(head: string, from: number): number {
    const brace = from + head.length;
    const to = this.brackets.end(brace);
    const { oldStyle } = this;
    this.oldStyle = undefined;
    if (!head && oldStyle) this.add('function', oldStyle.named, oldStyle.from, to);
    const flat = outline(head);
    if (/\bextern\s*"+\s*$/.test(flat)) return brace + 1;
    const named = functionIn(head, flat);
    const type = typeIn(flat, named);
    if (/=\s*$/.test(flat) || (!type && isAssignment(flat))) return to;
    if (type && /\btypedef\b/.test(flat)) {
      const [whole, alias] = matchAt(/[\s*]*(\w+)/y, this.code, to) ?? [];
      if (alias) {
        const end = to + whole!.length;
        this.add('typedef', { name: alias, index: end - alias.length - from }, from, end);
      }
    } else if (type) this.add('class', type, from, to);
    else if (named) this.add('function', named, from, to);
    if (!type) return to;
    if (!/\benum\b/.test(flat)) return brace + 1;
    // A Java enum's methods follow its constants.
    return this.brackets.find(';', brace + 1) + 1;
  }
}

const COMMON = [literals.SLASH_COMMENT, literals.BLOCK_COMMENT, literals.DOUBLE_QUOTED];

function scan({ code, marks }: literals.Masked): Found[] {
  return [...new DeclarationWalker(code).found, ...marks];
}

export function scanC(source: string): Found[] {
  const masked = literals.mask(source, [
    literals.string(/R"([^\s()\\"]{0,16})\([^]*?\)\1"/g),
    literals.notLiteral(/\b\d\w*(?:'\w+)+/g),
    literals.SINGLE_QUOTED,
    literals.comment(/\/\/(?:.*\\ ?\n)+.*/g),
    ...COMMON,
  ]);
  return scan(withoutDirectives(masked, source));
}

export function scanJava(source: string): Found[] {
  return scan(literals.mask(source, [literals.TRIPLE_QUOTED, literals.SINGLE_QUOTED, ...COMMON]));
}

export function scanCSharp(source: string): Found[] {
  const verbatim = literals.string(/("{3,})[^]*?\1|@\$?(?:"[^"]*")+/g);
  const masked = literals.mask(source, [verbatim, literals.SINGLE_QUOTED, ...COMMON]);
  return scan(withoutDirectives(masked, source));
}
