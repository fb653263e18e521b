import type { Editor } from '../editor/editor.ts';
import { withoutPasswords } from '../editor/files/targets.ts';
import { type AnyValues, completeValues } from '../editor/parameters.ts';
import type { View } from '../editor/view.ts';
import { Emitter } from '../runtime/emitter.ts';
import { UserError } from '../runtime/errors.ts';
import { breathe } from '../runtime/job.ts';
import { type Command, type Context, hasDialog } from './command.ts';

export interface RunOptions {
  /** The active pane's, unless given. */
  readonly view?: View | undefined;
  readonly count?: number | undefined;
}

/** A command as it was run, with all of its values. */
export interface Invocation {
  readonly command: Command;
  readonly values: AnyValues;
  readonly context: Context;
}

/** Runs around every command. It may throw, or not call `proceed`, to veto it. */
export type Interceptor = (invocation: Invocation, proceed: () => Promise<void>) => Promise<void>;

/** Every command of an editor, and the one way to run them. */
export class Registry {
  readonly finished = new Emitter<[Invocation]>();
  readonly interceptors: Interceptor[] = [];
  /** Forget it when something other than a command moves the cursor. */
  previous: Command | undefined;
  /** What each command's dialog was last given. The latest is last. */
  readonly lastValues = new Map<string, AnyValues>();
  private readonly byId = new Map<string, Command>();

  constructor(readonly editor: Editor) {}

  get all(): Command[] {
    return [...this.byId.values()];
  }

  add(commands: Iterable<Command>): this {
    for (const command of commands) {
      if (this.byId.has(command.id))
        throw new UserError(`There is already a command "${command.id}"`);
      this.byId.set(command.id, command);
    }
    return this;
  }

  remove(id: string): void {
    this.byId.delete(id);
  }

  find(id: string): Command | undefined {
    return this.byId.get(id);
  }

  get(id: string): Command {
    const command = this.byId.get(id);
    if (!command) throw new UserError(`There is no command "${id}"`);
    return command;
  }

  context({ view = this.editor.view, count }: RunOptions = {}): Context {
    const { editor, previous } = this;
    return { editor, commands: this, view, document: view.document, count, previous };
  }

  /** Runs a command as its menu item does: after its dialog, if it has one. */
  async prompt(id: string, options: RunOptions = {}): Promise<void> {
    const command = this.get(id);
    const context = this.context(options);
    const values = hasDialog(command)
      ? await this.askFor(command, context)
      : command.suggest?.(context);
    return this.run(id, values, options);
  }

  /** Runs a command with no dialog. Values left out are the declared initial ones. */
  async run(id: string, given: AnyValues = {}, options: RunOptions = {}): Promise<void> {
    const named = this.get(id);
    const isReversed = named.opposite !== undefined && (options.count ?? 1) < 0;
    const command = isReversed ? this.get(named.opposite) : named;
    const context = this.context(isReversed ? { ...options, count: -options.count! } : options);
    try {
      this.requireAvailable(command, context);
      const { parameters, title } = command;
      const values = completeValues(parameters, withoutPasswords(parameters, given), title);
      command.validate?.(values);
      await this.intercept({ command, values, context }, 0);
    } catch (error) {
      this.previous = undefined;
      throw error;
    }
  }

  private async intercept(invocation: Invocation, index: number): Promise<void> {
    const interceptor = this.interceptors[index];
    if (interceptor) return interceptor(invocation, () => this.intercept(invocation, index + 1));
    const { command, values, context } = invocation;
    const before = this.previous;
    if (command.repeats && context.count !== undefined)
      await this.repeat(invocation, context.count);
    else await command.run(context, values);
    // If it ran others, as the palette does, the last of those is what the user just did.
    if (this.previous === before) this.previous = command;
    this.finished.emit(invocation);
  }

  private repeat({ command, values, context }: Invocation, count: number): Promise<void> {
    const repeat = (): Promise<void> =>
      this.editor.tasks.run(command.title, async (job) => {
        for (let done = 0; done < Math.abs(count); done++) {
          const previous = done > 0 ? command : context.previous;
          await command.run({ ...context, count: undefined, previous }, values);
          job.progress(done, Math.abs(count));
          await breathe(job);
        }
      });
    return context.document.history.group(repeat);
  }

  private async askFor(command: Command, context: Context): Promise<AnyValues> {
    this.requireAvailable(command, context);
    const values = await this.editor.host.ask({
      title: command.title,
      parameters: command.parameters,
      values: { ...this.lastValues.get(command.id), ...command.suggest?.(context) } as never,
      accept: command.verb,
      validate: command.validate,
    });
    const kept = Object.entries(withoutPasswords(command.parameters, values)).filter(([name]) => {
      const parameter = command.parameters[name];
      return !(parameter?.kind === 'text' && parameter.role === 'secret');
    });
    this.lastValues.delete(command.id);
    this.lastValues.set(command.id, Object.fromEntries(kept));
    return values;
  }

  private requireAvailable(command: Command, context: Context): void {
    const reason = command.whyNot?.(context);
    if (reason) throw new UserError(reason);
  }
}
