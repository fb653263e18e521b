import { Emitter } from '../../runtime/emitter.ts';
import { initialValues } from '../parameters.ts';
import { type ConfigFile, newProblems, readConfigFile } from './config-file.ts';
import { SETTINGS, type SettingValues } from './declarations.ts';
import { type Path, describePath, siftMembers, withPart } from './structures.ts';

export const SETTINGS_FILE = 'settings.json';

/** What Emacs users expect, where settings.json says nothing. */
const EMACS_DEFAULTS: Partial<SettingValues> = { tabWidth: 8 };

export class Settings {
  readonly changed = new Emitter();
  private readonly initial: SettingValues = initialValues(SETTINGS);
  /** As it was last read. */
  private file: ConfigFile = { entries: [], problems: [] };
  private isFileStale = false;
  private unfinishedWrites = 0;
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

  /** What was wrong with settings.json when it was last read. */
  get problems(): readonly string[] {
    return this.file.problems;
  }

  /** Where in settings.json a setting, or a part of one, is written, to begin a complaint. */
  placeOf([name, ...within]: Path): string {
    const entry = this.file.entries.findLast((one) => one.name === name);
    return entry?.placeOf(within) ?? SETTINGS_FILE;
  }

  /**
   * Sets a value at once, over any override, and then in settings.json. `undefined` resets it. If
   * the file cannot be written, the value lasts until the file changes.
   */
  store<Name extends keyof SettingValues>(
    name: Name,
    value: SettingValues[Name] | undefined,
  ): Promise<void> {
    return this.storePart([name], value);
  }

  /** Like `store`, for one member of a table, whose others stay as the file has them. */
  async storePart(
    path: readonly [keyof SettingValues, ...string[]],
    value: unknown,
  ): Promise<void> {
    delete this.overrides[path[0]];
    this.stored = withPart(this.stored, path, value) ?? {};
    this.unfinishedWrites++;
    try {
      this.changed.emit();
      const { editConfigFile } = await import('./config-writing.ts');
      await editConfigFile(SETTINGS_FILE, () => [[path.at(-1)!, value]], path.slice(0, -1));
      // Another program may yet put back the very text that was last read.
      this.isFileStale = true;
    } finally {
      this.unfinishedWrites--;
    }
  }

  /** Reads settings.json, and returns what is wrong with it. The sound parts still count. */
  load(): readonly string[] {
    this.adopt(readConfigFile(SETTINGS_FILE));
    this.changed.emit();
    return this.problems;
  }

  /**
   * Follows settings.json if it has changed, and returns what is newly wrong with it. An override
   * gives way to a value that has changed.
   */
  refresh(): string[] {
    const { stored, problems, file: old } = this;
    const file = readConfigFile(SETTINGS_FILE);
    const isSame = file.source === old.source && !this.isFileStale;
    // Until a write ends, the file is behind what the user has chosen.
    if (isSame || this.unfinishedWrites > 0) return [];
    this.adopt(file);
    for (const name of Object.keys(this.overrides) as (keyof SettingValues)[]) {
      if (JSON.stringify(stored[name]) !== JSON.stringify(this.stored[name]))
        delete this.overrides[name];
    }
    this.changed.emit();
    return newProblems(this.problems, problems);
  }

  private adopt(file: ConfigFile): void {
    const structure = { members: SETTINGS, others: 'a setting' };
    this.file = file;
    this.isFileStale = false;
    this.stored = {};
    for (const { name, value, placeOf } of file.entries) {
      const sound = siftMembers(structure, [[name, value]], [], (path, problem) =>
        file.problems.push(`${placeOf(path.slice(1))}: ${describePath(path)} ${problem}`),
      );
      Object.assign(this.stored, sound);
    }
  }
}
