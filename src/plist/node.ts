import { UserError } from '../runtime/errors.ts';

/** A property list with nothing lost: 1.0 is not 1, and keys keep their order. */
export type PlistNode =
  | { readonly type: 'string'; readonly value: string }
  | { readonly type: 'integer' | 'uid'; readonly value: bigint }
  | { readonly type: 'real'; readonly value: number }
  /** In seconds since the start of 2001. */
  | { readonly type: 'date'; readonly value: number }
  | { readonly type: 'boolean'; readonly value: boolean }
  | { readonly type: 'data'; readonly value: Uint8Array }
  | { readonly type: 'null'; readonly value: null }
  | { readonly type: 'array'; readonly value: readonly PlistNode[] }
  | { readonly type: 'dict'; readonly value: readonly PlistEntry[] };

export type PlistEntry = readonly [key: string, value: PlistNode];

/** Far beyond real files, and well within the call stack. */
export const DEEPEST_NESTING = 512;
export const TOO_DEEP = `it is nested more than ${DEEPEST_NESTING} deep`;

/** In XML, a dictionary with only this key stands for a UID. */
export const UID_KEY = 'CF$UID';

export class PlistError extends UserError {
  constructor(
    reason: string,
    /** Where the fault is, in the forms that are text. */
    readonly line?: number,
  ) {
    super(`Not a valid property list: ${line === undefined ? '' : `line ${line}: `}${reason}`);
  }
}

/** A fault at an index of `source`, whose line ends must be LF. */
export function errorAt(source: string, index: number, reason: string): PlistError {
  return new PlistError(reason, source.slice(0, index).split('\n').length);
}
