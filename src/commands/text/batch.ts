/** Running a command with nobody to ask, as `twtext` and text factories do. */
import {
  type AnyValues,
  type Parameters,
  completeValues,
  initialValues,
} from '../../editor/parameters.ts';
import type { Command } from '../command.ts';

/** The parameters that are the user's to choose. */
export function batchParameters({ parameters, batch }: Command): Parameters {
  const fixed = batch?.fixed?.(initialValues(parameters)) ?? {};
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => !(name in fixed)));
}

/** All of a command's values, checked. */
export function batchValues(command: Command, given: AnyValues): AnyValues {
  const chosen = completeValues(command.parameters, given, command.title);
  const values = { ...chosen, ...command.batch?.fixed?.(chosen) };
  command.validate?.(values);
  return values;
}
