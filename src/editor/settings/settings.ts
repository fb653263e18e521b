import { Emitter } from '../../runtime/emitter.ts';
import { type Parameters, initialValues, problemWith } from '../parameters.ts';
import { readConfigFile } from './config-file.ts';
import { SETTINGS, type SettingValues } from './declarations.ts';

export const SETTINGS_FILE = 'settings.json';

/** What Emacs users expect, where settings.json says nothing. */
const EMACS_DEFAULTS: Partial<SettingValues> = { tabWidth: 8 };

export class Settings {
  readonly changed = new Emitter();
  private readonly initial: SettingValues = initialValues(SETTINGS);
  private stored: Partial<SettingValues> = {};
  /** Set by flags and commands, for as long as the program runs. */
  private readonly overrides: Partial<SettingValues> = {};

  get<Name extends keyof SettingValues>(name: Name): SettingValues[Name] {
    const chosen = this.overrides[name] ?? this.stored[name];
    const isEmacs = (this.overrides.keymap ?? this.stored.keymap) === 'emacs';
    return chosen ?? (isEmacs ? EMACS_DEFAULTS[name] : undefined) ?? this.initial[name];
  }

  override<Name extends keyof SettingValues>(name: Name, value: SettingValues[Name]): void {
    this.overrides[name] = value;
    this.changed.emit();
  }

  /** Whether the file, a flag or a command gives it a value. */
  isChosen(name: keyof SettingValues): boolean {
    return (this.overrides[name] ?? this.stored[name]) !== undefined;
  }

  /**
   * Sets a value at once, over any override, and then in settings.json. `undefined` resets it. If
   * the file cannot be written, the value lasts until the file is next read.
   */
  async store<Name extends keyof SettingValues>(
    name: Name,
    value: SettingValues[Name] | undefined,
  ): Promise<void> {
    delete this.overrides[name];
    this.stored[name] = value;
    this.changed.emit();
    const { editConfigFile } = await import('./config-writing.ts');
    await editConfigFile(SETTINGS_FILE, () => [[name, value]]);
  }

  /** Like `load`, but an override gives way to a value that has changed in the file. */
  reload(): string[] {
    const before = this.stored;
    const problems = this.load();
    for (const name of Object.keys(this.overrides) as (keyof SettingValues)[]) {
      if (JSON.stringify(before[name]) !== JSON.stringify(this.stored[name]))
        delete this.overrides[name];
    }
    this.changed.emit();
    return problems;
  }

  /** Reads settings.json, and returns what is wrong with it. The sound parts still count. */
  load(): string[] {
    const { entries, problems } = readConfigFile(SETTINGS_FILE);
    const declared: Parameters = SETTINGS;
    const values: Record<string, unknown> = {};
    for (const { name, value, place } of entries) {
      const problem = Object.hasOwn(declared, name)
        ? problemWith(declared[name]!, value)
        : 'is not a setting';
      if (problem) problems.push(`${place}: "${name}" ${problem}`);
      else values[name] = value;
    }
    this.stored = values;
    this.changed.emit();
    return problems;
  }
}
