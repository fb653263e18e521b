import { formatPlist } from '../../src/plist/plist.ts';

/** The source of a .textfactory. Each step is a name, its arguments and any other keys. */
export function factorySource(steps, rest = {}) {
  const TextTransformComponents = steps.map(([ComponentName, ComponentArguments = {}, more]) => ({
    ComponentName,
    ComponentArguments,
    ...more,
  }));
  return formatPlist({ ...rest, TextTransformComponents });
}
