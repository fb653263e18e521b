/**
 * Declared values. One declaration gives a command or a setting its type, its validation, its
 * control in a dialog, its command-line option and its line in the reference.
 */
import { UserError } from '../runtime/errors.ts';

interface Declared<Value> {
  readonly label: string;
  readonly initial: Value;
  /** A sentence for dialogs, `--help` and the reference, where the label is not enough. */
  readonly help?: string;
  /** Given by keys and scripts only: no dialog asks for it. */
  readonly hidden?: boolean;
  /** Whether it matters, given the other values. Dialogs dim it when it does not. */
  readonly when?: (values: AnyValues) => boolean;
}

export interface FlagParameter extends Declared<boolean> {
  readonly kind: 'flag';
}

export interface IntegerParameter extends Declared<number> {
  readonly kind: 'integer';
  readonly min: number;
  readonly max: number;
}

export interface ChoiceParameter<Value extends string = string> extends Declared<Value> {
  readonly kind: 'choice';
  /** The label of each value. */
  readonly choices: Readonly<Record<Value, string>>;
}

export interface TextParameter extends Declared<string> {
  readonly kind: 'text';
  readonly required?: boolean;
  /** A path is completed with Tab; a secret is neither shown nor remembered; grep is coloured. */
  readonly role?: 'path' | 'secret' | 'pattern' | 'replacement';
  /** What is wrong with a text, to follow its name; `undefined` if nothing is. */
  readonly check?: (value: string) => string | undefined;
}

export interface ListStructure {
  readonly items: Parameter;
}

export interface TableStructure {
  readonly members: Parameters;
  /** What a member of any other name must be; or else what its name is not: "a kind of token". */
  readonly others: Parameter | string;
}

/** A value that no single control can show. */
export interface DataParameter<Value = unknown> extends Declared<Value> {
  readonly kind: 'data';
  /** What it must be, to follow "must be": "a list of folders". */
  readonly shape: string;
  readonly accepts: (value: unknown) => boolean;
  /** Its parts, if each is right or wrong by itself; or else the JSON Schema of the whole. */
  readonly structure?: ListStructure | TableStructure | { readonly schema: object };
}

export type Parameter =
  FlagParameter | IntegerParameter | ChoiceParameter | TextParameter | DataParameter;

export type Parameters = Readonly<Record<string, Parameter>>;
export type Values<Of extends Parameters> = { -readonly [Name in keyof Of]: Of[Name]['initial'] };
export type AnyValues = Readonly<Record<string, unknown>>;

type Options<Of extends Parameter, Optional extends keyof Of = never> = Omit<
  Of,
  'kind' | Optional
> &
  Partial<Pick<Of, Optional>>;

export function flag(options: Options<FlagParameter, 'initial'>): FlagParameter {
  return { kind: 'flag', initial: false, ...options };
}

export function integer(options: Options<IntegerParameter, 'min' | 'max'>): IntegerParameter {
  return { kind: 'integer', min: 0, max: Number.MAX_SAFE_INTEGER, ...options };
}

export function choice<const Value extends string>(
  options: Declared<NoInfer<Value>> & { readonly choices: Readonly<Record<Value, string>> },
): ChoiceParameter<Value> {
  return { kind: 'choice', ...options };
}

export function text(options: Options<TextParameter, 'initial'>): TextParameter {
  return { kind: 'text', initial: '', ...options };
}

export function data<Value>(options: Options<DataParameter<Value>>): DataParameter<Value> {
  return { kind: 'data', hidden: true, ...options };
}

export function initialValues<Of extends Parameters>(parameters: Of): Values<Of> {
  const entries = Object.entries(parameters).map(([name, { initial }]) => [name, initial]);
  return Object.fromEntries(entries) as Values<Of>;
}

/** What is wrong with a value, to follow its name; `undefined` if nothing is. */
export function problemWith(parameter: Parameter, value: unknown): string | undefined {
  switch (parameter.kind) {
    case 'flag':
      return typeof value === 'boolean' ? undefined : 'must be true or false';
    case 'integer': {
      const { min, max } = parameter;
      if (Number.isInteger(value) && Number(value) >= min && Number(value) <= max) return undefined;
      const bounds = max < Number.MAX_SAFE_INTEGER ? `from ${min} to ${max}` : `of ${min} or more`;
      return `must be a whole number ${bounds}`;
    }
    case 'choice':
      if (typeof value === 'string' && Object.hasOwn(parameter.choices, value)) return undefined;
      return `must be one of ${Object.keys(parameter.choices).join(', ')}`;
    case 'text':
      if (typeof value !== 'string') return 'must be text';
      return parameter.required && value === '' ? 'must not be empty' : parameter.check?.(value);
    case 'data':
      return parameter.accepts(value) ? undefined : `must be ${parameter.shape}`;
  }
}

/** `given`, checked and completed with initial values. `owner` is named in any complaint. */
export function completeValues<Of extends Parameters>(
  parameters: Of,
  given: AnyValues,
  owner: string,
): Values<Of> {
  const values: Record<string, unknown> = initialValues(parameters);
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(parameters, name)) throw new UserError(`${owner} has no option "${name}"`);
    if (value !== undefined) values[name] = value;
  }
  for (const [name, parameter] of Object.entries(parameters)) {
    const problem = parameter.when?.(values) !== false && problemWith(parameter, values[name]);
    if (problem) throw new UserError(`${owner}: "${name}" ${problem}`);
  }
  return values as Values<Of>;
}
