/** Settings that are lists and tables. A mistake in one part leaves the others standing. */
import {
  type AnyValues,
  type DataParameter,
  type ListStructure,
  type Parameter,
  type TableStructure,
  data,
  problemWith,
} from '../parameters.ts';

/** The names and indexes that lead to a part of a file, from its top. */
export type Path = readonly (string | number)[];

/** `problem` follows the part's name. */
type Complain = (path: Path, problem: string) => void;

type Description<Value> = Pick<DataParameter<Value>, 'label' | 'help' | 'initial' | 'shape'>;

export function isTable(value: unknown): value is AnyValues {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function structured<Value>(
  description: Description<Value>,
  structure: ListStructure | TableStructure,
): DataParameter<Value> {
  const accepts = (value: unknown): boolean => {
    let isSound = true;
    sift(parameter, value, [], () => (isSound = false));
    return isSound;
  };
  const parameter = data({ ...description, structure, accepts });
  return parameter;
}

/** A value without its mistakes, or `undefined` if it is one as a whole. */
function sift(parameter: Parameter, value: unknown, path: Path, complain: Complain): unknown {
  if (parameter.kind !== 'data' || !parameter.structure || 'schema' in parameter.structure) {
    const problem = problemWith(parameter, value);
    return problem ? void complain(path, problem) : value;
  }
  const { structure, shape } = parameter;
  if ('items' in structure && Array.isArray(value)) {
    return value
      .map((item, index) => sift(structure.items, item, [...path, index], complain))
      .filter((item) => item !== undefined);
  }
  if ('members' in structure && isTable(value)) {
    return siftMembers(structure, Object.entries(value), path, complain);
  }
  return void complain(path, `must be ${shape}`);
}

/** Names the member that differs only in case, punctuation or the spelling of "colour". */
function hintAt(name: string, members: TableStructure['members']): string {
  const folded = (text: string): string => text.toLowerCase().replace(/[^a-z]|(?<=colo)u/g, '');
  const meant = Object.keys(members).find((member) => folded(member) === folded(name));
  return meant ? `, but "${meant}" is` : '';
}

export function siftMembers(
  { members, others }: TableStructure,
  entries: readonly (readonly [name: string, value: unknown])[],
  path: Path,
  complain: Complain,
): AnyValues {
  const sound = entries.flatMap(([name, value]) => {
    const member = Object.hasOwn(members, name) ? members[name]! : others;
    const kept =
      typeof member === 'string'
        ? void complain([...path, name], `is not ${member}${hintAt(name, members)}`)
        : sift(member, value, [...path, name], complain);
    return kept === undefined ? [] : [[name, kept]];
  });
  return Object.fromEntries(sound);
}

/** `"tabWidth" for Python`, `item 2 of "searchPaths"`. */
export function describePath(path: Path): string {
  const [last, parent] = [path.at(-1), path.at(-2)];
  if (typeof last === 'number') return `item ${last + 1} of ${describePath(path.slice(0, -1))}`;
  if (parent === undefined) return `"${last}"`;
  return path.length === 2 ? `"${last}" in "${parent}"` : `"${last}" for ${parent}`;
}

/** `undefined` if there is nothing there. */
export function partAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (table, name) => (isTable(table) && Object.hasOwn(table, name) ? table[name] : undefined),
    value,
  );
}

/** A copy with one part changed. `undefined` removes it, and each table that this leaves empty. */
export function withPart(
  whole: unknown,
  [name, ...rest]: readonly string[],
  part: unknown,
): unknown {
  if (name === undefined) return part;
  const changed = { ...(whole as object), [name]: withPart(partAt(whole, [name]), rest, part) };
  const entries = Object.entries(changed).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
