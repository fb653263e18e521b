/** The transformations that may need a whole text at once, by name, so that a worker can run them. */
import { changeCase } from './case.ts';
import { addLineNumbers } from './line-numbers.ts';
import { findDuplicateLines, sortLinesCompactly } from './sort.ts';
import { hardWrap, removeLineBreaks, rewrapQuotedText } from './wrap.ts';

const TRANSFORMS = {
  addLineNumbers,
  changeCase,
  findDuplicateLines,
  hardWrap,
  removeLineBreaks,
  rewrapQuotedText,
  sortLines: sortLinesCompactly,
};

export type TransformName = keyof typeof TRANSFORMS;
export type OptionsOf<Name extends TransformName> = Parameters<(typeof TRANSFORMS)[Name]>[1];
export type ResultOf<Name extends TransformName> = ReturnType<(typeof TRANSFORMS)[Name]>;

export interface TransformRequest<Name extends TransformName = TransformName> {
  readonly name: Name;
  readonly text: string;
  readonly options: OptionsOf<Name>;
}

export function runTransform<Name extends TransformName>(
  request: TransformRequest<Name>,
): ResultOf<Name> {
  return TRANSFORMS[request.name](request.text, request.options as never) as ResultOf<Name>;
}
