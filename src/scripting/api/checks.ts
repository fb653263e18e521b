/** Scripts are not type-checked, so what they pass is checked here. */
import type * as Public from '../../../types/tw.d.ts';
import {
  type Parameter,
  type Parameters,
  choice,
  flag,
  integer,
  problemWith,
  text,
} from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';

function refuse(what: string, expected: string, value: unknown): never {
  const shown = typeof value === 'number' ? value : (JSON.stringify(value) ?? 'undefined');
  throw new UserError(`${what} must be ${expected}, not ${String(shown).slice(0, 40)}`);
}

export function aString(value: unknown, what: string): string {
  return typeof value === 'string' ? value : refuse(what, 'a string', value);
}

export function anOptionalString(value: unknown, what: string): string | undefined {
  return value === undefined ? undefined : aString(value, what);
}

export function anInteger(value: unknown, what: string, min = -Infinity): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min) return value;
  return refuse(what, `a whole number${min > -Infinity ? ` of ${min} or more` : ''}`, value);
}

export function anObject<Value>(value: Value, what: string): Value {
  return typeof value === 'object' && value !== null ? value : refuse(what, 'an object', value);
}

export function anArray<Item>(value: readonly Item[], what: string): readonly Item[] {
  return Array.isArray(value) ? value : refuse(what, 'an array', value);
}

export function strings(value: readonly string[], what: string): string[] {
  return anArray(value, what).map((item) => aString(item, `Each of ${what.toLowerCase()}`));
}

/** `declared` says which settings there are, and `noun` what one is called. */
export function checkSetting(
  declared: Parameters,
  noun: string,
  name: string,
  ...value: [unknown?]
): void {
  if (!Object.hasOwn(declared, name)) throw new UserError(`There is no ${noun} "${name}"`);
  const problem = value.length > 0 && problemWith(declared[name]!, value[0]);
  if (problem) throw new UserError(`"${name}" ${problem}`);
}

function parameterFrom(name: string, given: Public.Parameter): Parameter {
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const described = {
    label: anOptionalString(given.label, 'A label') ?? words[0]!.toUpperCase() + words.slice(1),
    help: anOptionalString(given.help, 'A help text'),
  };
  switch (given.kind) {
    case 'flag':
      return flag({ ...described, initial: given.initial ?? false });
    case 'integer': {
      const { min = 0, max = Number.MAX_SAFE_INTEGER, initial = min } = given;
      return integer({ ...described, initial, min, max });
    }
    case 'text': {
      const { initial = '', required, role } = given;
      return text({ ...described, initial: aString(initial, 'An initial text'), required, role });
    }
    case 'choice': {
      const listed = anObject(given.choices, `The choices of "${name}"`);
      const labels = strings(Object.values(listed), 'The choices');
      const values = Array.isArray(listed) ? labels : Object.keys(listed);
      const choices = Object.fromEntries(values.map((value, at) => [value, labels[at]!]));
      return choice({ ...described, choices, initial: given.initial ?? values[0]! });
    }
    default: {
      const { kind } = given as { kind: unknown };
      return refuse(`The kind of "${name}"`, 'flag, integer, text or choice', kind);
    }
  }
}

export function parametersFrom(declared: Public.Parameters): Parameters {
  const entries = Object.entries(anObject(declared, 'The parameters')).map(([name, given]) => {
    if (!/^[a-z][a-zA-Z\d]*$/.test(name)) refuse("A parameter's name", 'in camel case', name);
    const parameter = parameterFrom(name, anObject(given, `The parameter "${name}"`));
    const problem = parameter.kind !== 'text' && problemWith(parameter, parameter.initial);
    if (problem) throw new UserError(`The initial value of "${name}" ${problem}`);
    return [name, parameter];
  });
  return Object.fromEntries(entries);
}
