import { type Pattern, compile } from '../../grep/pattern.ts';
import { UserError, describeError } from '../../runtime/errors.ts';
import type { ModuleSyntax } from './definition.ts';

const CALLABLE = ['comment', 'string', 'number'] as const;

/** Defines the groups that `source` calls, as in `(?P>comment)`, and does not define itself. */
function withCalledGroups(syntax: ModuleSyntax, source: string): string {
  const definitions = CALLABLE.filter(
    (name) =>
      new RegExp(`\\(\\?(?:P>|&)${name}\\)`).test(source) &&
      !new RegExp(`\\(\\?P?<${name}>`).test(source),
  ).map((name) => {
    // The line break ends any `#` comment that free spacing left open, and is itself passed over.
    const body = syntax[name].replaceAll('(?R)', `(?P>${name})`) || '(?!)';
    return `(?P<${name}>${body}(?x)\n)`;
  });
  return definitions.length > 0 ? `(?J)(?(DEFINE)${definitions.join('')})${source}` : source;
}

/** `key` says which of the module's patterns this is, should it be a bad one. */
export function modulePattern(syntax: ModuleSyntax, key: string, source: string): Pattern {
  try {
    const find = withCalledGroups(syntax, source);
    return compile({ find, grep: true, caseSensitive: syntax.isCaseSensitive, entireWord: false });
  } catch (error) {
    throw new UserError(`${syntax.path}: ${key}: ${describeError(error)}`);
  }
}

/** Those of the comment and string patterns that the module has. */
export function literalPatterns(syntax: ModuleSyntax): ['comment' | 'string', Pattern][] {
  const keys = { comment: 'Comment Pattern', string: 'String Pattern' };
  return (['comment', 'string'] as const)
    .filter((kind) => syntax[kind])
    .map((kind) => [kind, modulePattern(syntax, keys[kind], syntax[kind])]);
}

export function wordPattern(syntax: ModuleSyntax): Pattern {
  return modulePattern(syntax, 'Identifier and Keyword Characters', `${syntax.wordCharacter}+`);
}
