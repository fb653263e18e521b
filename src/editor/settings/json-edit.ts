/**
 * Changes one member of a JSON object with comments, and no other letter. jsonc-parser's `modify`
 * drops the comments beside a member that it removes, and changes the first of two with one name.
 */
import type * as Jsonc from 'jsonc-parser';
import { UserError } from '../../runtime/errors.ts';
import { requireLibrary } from '../../runtime/loading.ts';

const jsonc = (): typeof Jsonc => requireLibrary('jsonc-parser');
const endOf = ({ offset, length }: Jsonc.Node): number => offset + length;

function splice(source: string, from: number, to: number, insert = ''): string {
  return source.slice(0, from) + insert + source.slice(to);
}

function commaAfter(source: string, member: Jsonc.Node): number | undefined {
  const scanner = jsonc().createScanner(source, true);
  scanner.setPosition(endOf(member));
  scanner.scan();
  return source[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

export function lineBreakOf(source: string): string {
  return /\r\n?|\n/.exec(source)?.[0] ?? '\n';
}

function indexOf(object: Jsonc.Node, name: string): number {
  return object.children!.findLastIndex(({ children }) => children![0]!.value === name);
}

function objectAt(source: string, path: readonly string[]): Jsonc.Node | undefined {
  let object = jsonc().parseTree(source, [], { allowTrailingComma: true });
  for (const name of path) {
    object = object?.children![indexOf(object, name)]?.children![1];
    if (object && object.type !== 'object') {
      throw new UserError(`"${name}" must be like { "name": value }. The file was left as it is`);
    }
  }
  return object;
}

/**
 * `source` must be a sound object. `within` leads to an object inside it, which is made if it is
 * missing. `undefined` removes the member, and each of those objects that it leaves quite empty.
 */
export function withMember(
  source: string,
  name: string,
  value: unknown,
  within: readonly string[] = [],
): string {
  const object = objectAt(source, within);
  const replaced = (by: unknown): string =>
    withMember(source, within.at(-1)!, by, within.slice(0, -1));
  if (!object) return value === undefined ? source : withMember(replaced({}), name, value, within);
  const isEmpty = /^\{\s*\}$/.test(source.slice(object.offset, endOf(object)));
  if (value === undefined && isEmpty && within.length > 0) return replaced(undefined);
  const members = object.children!;
  const index = indexOf(object, name);
  const written = JSON.stringify(value);
  if (value === undefined) {
    return index < 0
      ? source
      : withMember(without(source, members, index), name, undefined, within);
  }
  if (index < 0) return withAdded(source, object, `${JSON.stringify(name)}: ${written}`);
  const old = members[index]!.children![1]!;
  return splice(source, old.offset, endOf(old), written);
}

function withAdded(source: string, object: Jsonc.Node, member: string): string {
  const last = object.children!.at(-1);
  const brace = endOf(object) - 1;
  const margin = /(?:^|[\r\n])([ \t]*)[^\r\n]*$/.exec(source.slice(0, object.offset))![1]!;
  const at = source.slice(0, brace).trimEnd().length;
  const hasComma = last !== undefined && commaAfter(source, last) !== undefined;
  const lineBreak = lineBreakOf(source);
  const isOpenBelow = /[\r\n]/.test(source.slice(at, brace));
  const step = /[\r\n]([ \t]+)"/.exec(source)?.[1] ?? '  ';
  const indent =
    (last && /[\r\n]([ \t]*)$/.exec(source.slice(0, last.offset))?.[1]) ?? margin + step;
  const before = isOpenBelow || !last ? lineBreak + indent : ' ';
  const after = hasComma ? ',' : isOpenBelow || last ? '' : lineBreak + margin;
  const added = splice(source, at, at, before + member + after);
  return last && !hasComma ? splice(added, endOf(last), endOf(last), ',') : added;
}

function without(source: string, members: readonly Jsonc.Node[], index: number): string {
  const member = members[index]!;
  const own = commaAfter(source, member);
  const bare = own === undefined ? source : splice(source, own, own + 1);
  const before = bare.slice(0, member.offset);
  const after = bare.slice(endOf(member));
  // A line that held nothing else goes with it, and a comment beside it takes its place.
  const line = /^[ \t]*[\r\n]/.test(after) && /(?:\r\n?|\n)[ \t]*$/.exec(before);
  const rest = line ? before.slice(0, line.index) + after : before + after.replace(/^[ \t]+/, '');
  const spare = own === undefined && index > 0 && commaAfter(source, members[index - 1]!);
  return spare ? splice(rest, spare, spare + 1) : rest;
}
