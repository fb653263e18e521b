import { Emitter } from '../../runtime/emitter.ts';
import { type Parameters, initialValues, problemWith } from '../parameters.ts';
import { readConfigFile } from './config-file.ts';
import { SETTINGS, type SettingValues } from './declarations.ts';

export class Settings {
  readonly changed = new Emitter();
  private stored: SettingValues = initialValues(SETTINGS);
  /** Set by flags and commands, for as long as the program runs. */
  private readonly overrides: Partial<SettingValues> = {};

  get<Name extends keyof SettingValues>(name: Name): SettingValues[Name] {
    return this.overrides[name] ?? this.stored[name];
  }

  override<Name extends keyof SettingValues>(name: Name, value: SettingValues[Name]): void {
    this.overrides[name] = value;
    this.changed.emit();
  }

  /** Reads settings.json, and returns what is wrong with it. The sound parts still count. */
  load(): string[] {
    const { entries, problems } = readConfigFile('settings.json');
    const declared: Parameters = SETTINGS;
    const values: Record<string, unknown> = initialValues(SETTINGS);
    for (const { name, value, place } of entries) {
      const problem = Object.hasOwn(declared, name)
        ? problemWith(declared[name]!, value)
        : 'is not a setting';
      if (problem) problems.push(`${place}: "${name}" ${problem}`);
      else values[name] = value;
    }
    this.stored = values as SettingValues;
    this.changed.emit();
    return problems;
  }
}
