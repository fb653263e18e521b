/** Building and changing a text factory, with each command's own dialog. */
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Command } from '../../commands/command.ts';
import { shortPath } from '../../commands/files/paths.ts';
import { batchParameters, batchValues } from '../../commands/text/batch.ts';
import { type AnyValues, type Parameters, text } from '../../editor/parameters.ts';
import { askingAfterWait, changeOn, workOn } from '../../editor/files/waiting.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import type { PlistDictionary } from '../../plist/plist.ts';
import { UserError, describeError, isCancellation } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { clamp } from '../../runtime/numbers.ts';
import { FACTORY_SUFFIX, listInstalledFactories } from '../../scripting/factories/commands.ts';
import { componentName, writeComponent } from '../../scripting/factories/components.ts';
import {
  EMPTY_FACTORY,
  type Factory,
  factoryName,
  writeFactory,
} from '../../scripting/factories/factory.ts';
import { runSteps } from '../../scripting/factories/running.ts';
import {
  type Step,
  isDisabled,
  prepareSteps,
  stepCommands,
  stepIn,
} from '../../scripting/factories/steps.ts';
import { addAffixes } from '../../text/transforms/affixes.ts';
import { interact } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import { List } from '../widgets/list.ts';
import { type Action, StepList, type StepListing, type StepRow } from './step-list.ts';

/** Of a trial's result, in bytes. */
const MOST_SHOWN = 256 * 1024;

/** The values that are not the initial ones, in a few words. */
function describeValues({ command, values }: Step): string {
  const phrases = Object.entries(batchParameters(command)).flatMap(([name, parameter]) => {
    const value = values[name] ?? parameter.initial;
    const label = parameter.label.toLowerCase();
    if (parameter.kind === 'choice') return [parameter.choices[String(value)] ?? String(value)];
    if (value === parameter.initial) return [];
    if (parameter.kind === 'flag') return [value ? label : `${label} off`];
    return [
      parameter.kind === 'text' ? `${label} “${String(value)}”` : `${label} ${String(value)}`,
    ];
  });
  return phrases.join(', ').replace(/\r\n?|\n/g, '¬');
}

export class FactoryEditor {
  private readonly list = new List(() => this.components.length);
  private components: readonly PlistDictionary[];
  private note: StepListing['note'];
  private isClosed = false;

  constructor(
    private readonly shell: Shell,
    private saved: Factory = EMPTY_FACTORY,
    private location?: Location,
  ) {
    this.components = saved.components;
  }

  /** Resolves when the user closes it. */
  async open(): Promise<void> {
    while (!this.isClosed) {
      const { list, note } = this;
      const title = `Text Factory: ${this.saved.name}${this.isModified ? ' (not saved)' : ''}`;
      const listing = { title, list, note, rows: this.components.map((each) => this.rowFor(each)) };
      const action = await interact<Action>(
        this.shell,
        (ends) => new StepList(this.shell, listing, ends),
      );
      this.note = undefined;
      try {
        await this.perform(action);
      } catch (error) {
        if (!isCancellation(error)) this.note = { text: describeError(error), isError: true };
      }
    }
  }

  private get isModified(): boolean {
    return this.components !== this.saved.components;
  }

  private get draft(): Factory {
    return { ...this.saved, components: this.components };
  }

  private get selected(): PlistDictionary {
    const component = this.components[this.list.index];
    if (!component) throw new UserError('Add a step first');
    return component;
  }

  private perform(action: Action): unknown {
    const actions: Record<Action, () => unknown> = {
      Add: () => this.add(),
      Edit: () => this.edit(),
      Up: () => this.move(-1),
      Down: () => this.move(1),
      'On/Off': () => this.replace({ ...this.selected, Disabled: !isDisabled(this.selected) }),
      Remove: () => this.remove(),
      Try: () => this.try(),
      Save: () => this.save(),
      'Save As': async () => this.save(await this.askLocation()),
      Close: () => this.close(),
    };
    return actions[action]();
  }

  private rowFor(component: PlistDictionary): StepRow {
    let row = { title: componentName(component), detail: '', isDisabled: isDisabled(component) };
    try {
      const step = stepIn(component, this.shell.commands);
      const detail = [describeValues(step), step.doubt].filter(Boolean).join('; ');
      row = { ...row, title: step.command.title, detail };
      batchValues(step.command, step.values);
      return { ...row, problem: undefined };
    } catch (error) {
      return { ...row, problem: describeError(error) };
    }
  }

  private async add(): Promise<void> {
    const items = stepCommands(this.shell.commands)
      .map((command) => ({ value: command, title: command.title, summary: command.summary }))
      .sort((a, b) => (a.title < b.title ? -1 : 1));
    const command = await this.shell.editor.host.pick({ title: 'Add a Step', items });
    const component = writeComponent(command, await this.askValues(command, {}, 'Add'));
    const index = this.list.index + 1;
    this.components = this.components.toSpliced(index, 0, component);
    this.list.select(index);
  }

  private async edit(): Promise<void> {
    const { command, values } = stepIn(this.selected, this.shell.commands);
    if (Object.keys(batchParameters(command)).length === 0) {
      throw new UserError(`${command.title} has no options`);
    }
    this.replace(writeComponent(command, await this.askValues(command, values), this.selected));
  }

  private async askValues(command: Command, given: AnyValues, accept = 'OK'): Promise<AnyValues> {
    const own = batchParameters(command);
    if (Object.keys(own).length === 0) return {};
    const ownOf = (values: AnyValues): AnyValues =>
      Object.fromEntries(
        Object.entries(values).filter(([name, value]) => name in own && value !== undefined),
      );
    const parameters: Parameters = Object.fromEntries(
      Object.entries(command.parameters).map(([name, parameter]) => [
        name,
        { ...parameter, hidden: !(name in own) },
      ]),
    );
    const values = await this.shell.editor.host.ask({
      title: command.title,
      parameters,
      values: ownOf(given),
      accept,
      validate: (entered) => void batchValues(command, entered),
    });
    return ownOf(values);
  }

  private replace(component: PlistDictionary): void {
    this.components = this.components.with(this.list.index, component);
  }

  private move(step: number): void {
    const { selected, list } = this;
    const target = clamp(list.index + step, 0, this.components.length - 1);
    if (target === list.index) return;
    this.components = this.components.toSpliced(list.index, 1).toSpliced(target, 0, selected);
    list.select(target);
  }

  private remove(): void {
    const { title } = this.rowFor(this.selected);
    this.components = this.components.toSpliced(this.list.index, 1);
    this.note = { text: `Removed ${title}`, isError: false };
  }

  /** Shows what the steps would make of the selection or the document, which stays as it is. */
  private async try(): Promise<void> {
    const { editor, commands } = this.shell;
    const { document, view } = editor;
    const { from, to, isEmpty } = view.selection.main;
    const steps = prepareSteps(this.draft, commands);
    const { text } = await editor.tasks.run('Trying the factory', (job) =>
      runSteps(steps, isEmpty ? view.text : view.text.slice(from, to), document, commands, job),
    );
    // Indented, so that none of its lines is taken for a heading.
    const shown = addAffixes(text.string(0, text.characterStart(MOST_SHOWN)), { prefix: ' ' });
    await editor.host.show(`${document.name} would become`, shown);
  }

  private async askLocation(): Promise<Location> {
    const { editor } = this.shell;
    const { host } = editor;
    const usual = this.location ?? locate(configPath('factories', `untitled${FACTORY_SUFFIX}`));
    const { path } = await host.ask({
      title: 'Save Text Factory',
      parameters: { path: text({ label: 'File', role: 'path', required: true }) },
      values: { path: shortPath(usual) },
      accept: 'Save',
    });
    const target = locate(path.endsWith(FACTORY_SUFFIX) ? path : path + FACTORY_SUFFIX);
    const asking = askingAfterWait(editor);
    const entry = await workOn(editor, target, `Checking ${target.name}`, (job) =>
      target.stat(job),
    );
    if (entry && target.id !== this.location?.id) {
      const message = `${target.name} already exists.`;
      await asking(() =>
        host.choose({ title: 'Replace File', message, answers: ['Replace'], isRisky: true }),
      );
    }
    return target;
  }

  private async save(chosen = this.location): Promise<void> {
    const { editor, commands } = this.shell;
    const location = chosen ?? (await this.askLocation());
    const factory = { ...this.draft, name: factoryName(location) };
    if (location.localPath?.startsWith(`${configPath('factories')}/`)) {
      await mkdir(dirname(location.localPath), { recursive: true });
    }
    await changeOn(editor, location, `Saving ${location.name}`, (job) =>
      writeFactory(location, factory, job),
    );
    [this.saved, this.location] = [factory, location];
    listInstalledFactories(commands);
    this.note = { text: `Saved ${shortPath(location)}`, isError: false };
  }

  private async close(): Promise<void> {
    if (this.isModified) {
      const answer = await this.shell.editor.host.choose({
        title: 'Unsaved Changes',
        message: `Save the text factory ${this.saved.name}?`,
        answers: ['Save', "Don't Save"],
      });
      if (answer === 'Save') await this.save();
    }
    this.isClosed = true;
  }
}
