import { existsSync } from 'node:fs';
import type { Command } from '../commands/command.ts';
import type { Interceptor, Registry } from '../commands/registry.ts';
import type { Editor } from '../editor/editor.ts';
import { attached } from '../runtime/attached.ts';
import { Emitter } from '../runtime/emitter.ts';
import { configPath } from '../runtime/folders.ts';
import { SCRIPTING_COMMANDS } from './commands.ts';
import { filterCommands, runUserScript, scriptCommands } from './file-commands.ts';
import type { PlugIn } from './plug-ins.ts';
import { type UserFile, type UserFolder, isModule, userFiles } from './user-files.ts';

/** What the user's configuration folder adds to an editor. */
class Extensions {
  /** Nothing runs unless the user chooses it: no plug-ins, menu scripts, startup or shutdown items. */
  isSafe = false;
  /** Never rejects. */
  loaded: Promise<void> = Promise.resolve();
  plugIns: PlugIn[] = [];
  /** A script is over. A program that it started may have written on the terminal. */
  readonly ran = new Emitter();
  private registry: Registry | undefined;
  private listed: Command[] = [];
  private menuScripts: Interceptor | undefined;

  constructor(private readonly editor: Editor) {}

  /** Reads the folders, in place of whatever was read before. */
  load(registry: Registry): Promise<void> {
    this.registry = registry;
    this.listFiles();
    return (this.loaded = this.loadCode(registry).catch((error) => this.editor.report(error)));
  }

  /** Brings the Unix Filters and Scripts menus up to date. That runs nothing. */
  listFiles(): void {
    const { registry } = this;
    if (!registry) return;
    for (const { id } of this.listed) registry.remove(id);
    const commands = [
      ...filterCommands(this.filesIn('filters')),
      ...scriptCommands(this.filesIn('scripts')),
    ];
    this.listed = [...new Map(commands.map((command) => [command.id, command])).values()];
    registry.add(this.listed);
  }

  /**
   * Runs each script in turn, once the startup items that are not scripts are open. One that fails
   * is reported, and the rest go on. A start is bare if tw was given nothing to open.
   */
  async runItems(folder: 'startup' | 'shutdown', { isBare = false } = {}): Promise<void> {
    const { registry } = this;
    if (!registry || this.isSafe) return;
    let paths = this.filesIn(folder).map(({ path }) => path);
    if (folder === 'startup' && paths.length > 0) {
      const { openStartupItems } = await import('./startup-items.ts');
      paths = await openStartupItems(registry.context(), paths, isBare);
    }
    for (const path of paths) {
      const { residentThread, runErrand } = await import('./scripts.ts');
      await runUserScript(registry.context(), path, () =>
        runErrand(residentThread(registry), registry, { kind: 'script', path }),
      ).catch((error) => this.editor.report(error));
    }
  }

  private filesIn(folder: UserFolder): UserFile[] {
    // Asking is much cheaper than the exception that reading a missing folder throws.
    if (!existsSync(configPath(folder))) return [];
    return userFiles(folder, (error) => this.editor.report(error));
  }

  private async loadCode(registry: Registry): Promise<void> {
    const { interceptors } = registry;
    for (const plugIn of this.plugIns.splice(0)) plugIn.remove?.();
    if (this.menuScripts) interceptors.splice(interceptors.indexOf(this.menuScripts), 1);
    this.menuScripts = undefined;
    if (this.isSafe) return;
    const modulesIn = (folder: UserFolder): UserFile[] =>
      this.filesIn(folder).filter(({ path }) => isModule(path));
    for (const file of modulesIn('plugins')) {
      this.plugIns.push(await (await import('./plug-ins.ts')).loadPlugIn(file, registry));
    }
    const files = this.editor.host.isInteractive ? modulesIn('menu-scripts') : [];
    if (files.length === 0) return;
    this.menuScripts = (await import('./menu-scripts.ts')).menuScriptInterceptor(files, registry);
    interceptors.push(this.menuScripts);
  }
}

export const extensionsOf = attached((editor: Editor) => new Extensions(editor));

/** Adds the scripting commands that need no screen, and the user's filters, scripts and plug-ins. */
export function loadExtensions(commands: Registry, { safe }: { safe: boolean }): Promise<void> {
  const extensions = extensionsOf(commands.editor);
  extensions.isSafe = safe;
  return extensions.load(commands.add(SCRIPTING_COMMANDS));
}
