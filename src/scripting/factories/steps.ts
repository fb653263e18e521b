/** A factory's components as commands that are known to be able to run. */
import type { Command } from '../../commands/command.ts';
import type { Registry } from '../../commands/registry.ts';
import { batchValues } from '../../commands/text/batch.ts';
import type { Editor } from '../../editor/editor.ts';
import type { AnyValues } from '../../editor/parameters.ts';
import type { PlistDictionary } from '../../plist/plist.ts';
import { UserError, describeError, isCancellation } from '../../runtime/errors.ts';
import { isTrue } from './arguments.ts';
import { componentName, readComponent } from './components.ts';
import type { Factory } from './factory.ts';
import { filterStep } from './filter-step.ts';

export interface Step {
  readonly command: Command;
  readonly values: AnyValues;
  /** Says which of the component's settings are not understood, if any. */
  readonly doubt?: string | undefined;
}

/** A step that is ready, and how to say that it failed. */
export interface PreparedStep extends Step {
  blame(error: unknown): unknown;
}

/** The commands that can be steps. A factory cannot be one, or it could run itself for ever. */
export function stepCommands(commands: Registry): Command[] {
  const changesText = ({ id, batch }: Command) => batch && !batch.report && id !== 'factory';
  return [...commands.all.filter(changesText), filterStep];
}

export const isDisabled = (component: PlistDictionary): boolean => isTrue(component.Disabled);

/** Its values are as the file has them, and not checked yet. */
export function stepIn(component: PlistDictionary, commands: Registry): Step {
  const { id, values, ignored } = readComponent(component);
  const command = stepCommands(commands).find((each) => each.id === id);
  if (!command) throw new UserError('tw has no such step; a plug-in may be missing');
  const doubt = ignored.length > 0 ? `tw ignores ${ignored.join(', ')}` : undefined;
  return { command, values, doubt };
}

/** Throws for the first step that could not run, so that none does. */
export function prepareSteps(factory: Factory, commands: Registry): PreparedStep[] {
  return factory.components.flatMap((component, index) => {
    const place = `${factory.name}, step ${index + 1} (${componentName(component) || 'no name'})`;
    const blame = (error: unknown): unknown =>
      isCancellation(error) ? error : new UserError(`${place}: ${describeError(error)}`);
    if (isDisabled(component)) return [];
    try {
      const { command, values, doubt } = stepIn(component, commands);
      // BBEdit leaves a step like this where one was added and never filled in.
      if (command.id === 'replace-all' && !values.find) return [];
      const warning = doubt && `${place}: ${doubt}`;
      return [{ command, values: batchValues(command, values), doubt: warning, blame }];
    } catch (error) {
      throw blame(error);
    }
  });
}

export function warnOfDoubts(editor: Editor, steps: readonly Step[]): void {
  const doubts = steps.flatMap(({ doubt }) => doubt ?? []);
  if (doubts.length > 0) editor.notify(doubts.join('; '), 'warning');
}
