/** JavaScript and TypeScript, with or without JSX. */
import { Brackets } from './brackets.ts';
import {
  type Found,
  NAME,
  declarations,
  matchAt,
  pattern,
  skipSpace,
  skipSpaceBack,
} from './found.ts';
import * as literals from './mask.ts';

const LITERALS = [
  literals.SLASH_COMMENT,
  literals.BLOCK_COMMENT,
  literals.DOUBLE_QUOTED,
  literals.SINGLE_QUOTED,
  literals.string(/`/g, literals.interpolating('${')),
  literals.string(
    pattern('g')`\/(?<=(?:^|[(,=:[!&|?{;+*%~^-]|=>|\breturn|\bcase|\btypeof)\s{0,80}\/)
      (?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/`,
  ),
];

const WORD_START = String.raw`(?<![\w$#.\x80-\xff])`;
const DECLARED = pattern('g')`${WORD_START}function\b[\s*]*(${NAME})(?=\s*[(<])`;
const TYPE = pattern('g')`${WORD_START}(?:class|interface|enum|namespace)\s+(?!extends\b)(${NAME})
  (?=\s*[{<]|\s+(?:extends|implements)\b)`;
const BOUND = pattern('g')`${WORD_START}(?!module\.exports\s*=\s*(?:async )?function[ *]+\w)
  (#?${NAME}(?:\.#?${NAME}|\[[\w$.]+\])*|(?<!")"+)(?=\s*(?::|=(?![=>])))`;
const METHOD = pattern('g')`${WORD_START}
  (?!(?:if|for|while|switch|function|await|return|async)\b(?!\$))(#?${NAME}|\[Symbol\.\w+\])(?=\??\s*[(<])`;
const CONTINUATION = /(?<=[=>|&?:,+(.-] *)\n|\n\s*(?:[{.?:|&+]|extends\b|implements\b)/y;

class Script {
  readonly brackets: Brackets;

  constructor(private readonly code: string) {
    this.brackets = new Brackets(code);
  }

  private afterTypeParameters(from: number): number {
    const { code } = this;
    if (code[from] !== '<') return from;
    for (let at = from, depth = 0; at < Math.min(code.length, from + 1000); at++) {
      if ('([{'.includes(code[at]!)) at = this.brackets.end(at) - 1;
      else if (';)}'.includes(code[at]!)) break;
      else if (code[at] === '<') depth++;
      else if (code[at] === '>' && code[at - 1] !== '=' && --depth === 0) return at + 1;
    }
    return from;
  }

  /** Past the annotation at `from`, if there is one. */
  private afterType(from: number, mayHoldArrow: boolean): number {
    const { code } = this;
    let at = skipSpace(code, from);
    if (code[at] !== ':') return at;
    const joiner = /[|&?:.]|=>|(?:is|extends|keyof|typeof|readonly|asserts|new|infer)\b/y;
    for (let needsOperand = true; ; at = skipSpace(code, at)) {
      const joined = matchAt(joiner, code, at)?.[0];
      if (joined === '=>' && !(mayHoldArrow && code[skipSpaceBack(code, at) - 1] === ')'))
        return at;
      let next = at + (joined?.length ?? 0);
      if (code[at] === '<') next = this.afterTypeParameters(at);
      else if (code[at] === '[' || (needsOperand && /[({]/.test(code[at] ?? ''))) {
        next = this.brackets.end(at);
      } else if (needsOperand && !joined) next += matchAt(/[\w$"-]*/y, code, at)?.[0].length ?? 0;
      if (next === at) return at;
      needsOperand = joined !== undefined;
      at = next;
    }
  }

  /** Past type parameters, parameters and return type. */
  private afterSignature(from: number, isArrow = false): number | undefined {
    const open = skipSpace(this.code, this.afterTypeParameters(skipSpace(this.code, from)));
    return this.code[open] === '(' ? this.afterType(this.brackets.end(open), !isArrow) : undefined;
  }

  /** The end of a signature and its block. */
  endOfFunction(from: number): number | undefined {
    const body = this.afterSignature(from);
    return body !== undefined && this.code[body] === '{' ? this.brackets.end(body) : undefined;
  }

  /** The end of a method, or of its signature if it has a return type and no body. */
  endOfMethod(nameEnd: number, from: number): number | undefined {
    const { code } = this;
    const body = this.afterSignature(code[nameEnd] === '?' ? nameEnd + 1 : nameEnd);
    if (body === undefined) return undefined;
    const hasBody = code[body] === '{';
    const signatureEnd = skipSpaceBack(code, body);
    if (!hasBody && code[signatureEnd - 1] === ')') return undefined;
    const before = code.slice(from, nameEnd);
    if (/\b(?:function|extends|new|case)\b[\s*]+[\w$]/.test(before)) return undefined;
    const previousEnd = skipSpaceBack(code, from);
    const previous = code[previousEnd - 1] ?? '';
    if (!hasBody) {
      const isSignature = /[{};]/.test(previous) && /^[\w$ ]+$/.test(before);
      return isSignature && !/\b(?:return|await|yield)\b/.test(before) ? signatureEnd : undefined;
    }
    // `catch` and `with` are statements, except among the members of a class or object.
    if (/^(?:catch|with)$/.test(before) && !/[{,]/.test(previous)) return undefined;
    const isMember = /[{},;*]/.test(previous) || code.slice(previousEnd, from).includes('\n');
    return isMember ? this.brackets.end(body) : undefined;
  }

  /** The end of the function that is the value of `name =`, `name: Type =` or `name:`. */
  endOfValue(nameEnd: number, from: number): number | undefined {
    const { code } = this;
    const sign = skipSpace(code, nameEnd);
    if (code[sign] === '=') return this.endOfExpression(sign + 1, false);
    const equals = this.afterType(sign, true);
    if (code[equals] === '=' && code[equals + 1] !== '>') {
      return this.endOfExpression(equals + 1, false);
    }
    const isProperty = /[{,]/.test(code[skipSpaceBack(code, from) - 1] ?? '');
    return isProperty ? this.endOfExpression(sign + 1, true) : undefined;
  }

  private endOfExpression(from: number, mayBeType: boolean): number | undefined {
    const { code, brackets } = this;
    const lead = matchAt(
      /\s*(?:[\w$.]+\s*=\s+){0,4}(?:async\b\s*)?(function\b[\s*]*[\w$]*)?/y,
      code,
      from,
    )!;
    const start = from + lead[0].length;
    if (lead[1]) return this.endOfFunction(start);
    const arrow =
      this.afterSignature(start, true) ?? start + matchAt(/[\w$]*\s*/y, code, start)![0].length;
    if (!code.startsWith('=>', arrow)) return undefined;
    const body = skipSpace(code, arrow + 2);
    if (code[body] === '{') return brackets.end(body);
    let end = brackets.find(',;\n', body);
    while (code[end] === '\n' && matchAt(CONTINUATION, code, end)) {
      end = brackets.find(',;\n', end + 1);
    }
    const isType =
      code[end] === ';' ||
      matchAt(/(?:void|string|number|boolean|any|unknown|[A-Z]\w*)\b(?![.(])/y, code, body);
    return mayBeType && isType ? undefined : skipSpaceBack(code, end);
  }
}

export function scanJavaScript(source: string): Found[] {
  const { code, marks } = literals.mask(source, LITERALS);
  const script = new Script(code);
  const bound = declarations(code, BOUND, 'function', (end, from) => script.endOfValue(end, from))
    .filter(({ from, nameOffset }) => !/\btype\s+$/.test(code.slice(from, nameOffset)))
    .map((entry) => {
      if (entry.name[0] !== '"') return entry;
      const nameOffset = entry.nameOffset + 1;
      const name = source.slice(nameOffset, nameOffset + entry.name.length - 2);
      return { ...entry, name, nameOffset };
    });
  const declared = declarations(code, DECLARED, 'function', (end) => script.endOfFunction(end));
  const methods = declarations(code, METHOD, 'method', (end, from) =>
    script.endOfMethod(end, from),
  ).map((entry): Found => (code[entry.to - 1] === '}' ? entry : { ...entry, kind: 'prototype' }));
  // One function may be found twice, as in `a = function b() {}`. The name that callers use wins.
  const byEnd = new Map<number, Found>();
  for (const entry of [...bound, ...declared, ...methods]) {
    if (!byEnd.has(entry.to)) byEnd.set(entry.to, entry);
  }
  return [
    ...byEnd.values(),
    ...declarations(code, TYPE, 'class', (end) =>
      script.brackets.endOfBlockOrLine(end, CONTINUATION),
    ),
    ...marks,
  ];
}
