/** Loads users' modules and calls into them, on the worker's thread. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type * as Public from '../../../types/tw.d.ts';
import { causeOf } from '../../runtime/errors.ts';
import { importModule } from '../../runtime/loading.ts';
import type { Connection } from './connection.ts';
import { urlOf } from './failures.ts';
import type { Errand, Manifest } from './protocol.ts';
import { scriptApi } from './script-api.ts';

interface UserModule {
  readonly default?: unknown;
  readonly before?: Public.MenuScript;
  readonly after?: Public.MenuScript;
  readonly info?: Public.PlugInInfo;
}

type Declaration = Public.CommandDeclaration<Public.Parameters>;

interface PlugIn {
  readonly manifest: Manifest;
  readonly commands: readonly Declaration[];
}

const plugIns = new Map<string, Promise<PlugIn>>();

function readSource(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new Error(causeOf(error));
  }
}

/** Node tells where a module's syntax is wrong only on standard error. */
function withPlace(error: SyntaxError, url: string, input: Buffer): SyntaxError {
  const check = ['--check', '--input-type=module'];
  const [, line] =
    /:(\d+)\n/.exec(String(spawnSync(process.execPath, check, { input }).stderr)) ?? [];
  return line ? Object.assign(error, { stack: `${url}:${line}` }) : error;
}

async function load(path: string): Promise<UserModule> {
  const source = readSource(path);
  if (source.subarray(0, 4).includes(0)) throw new Error('Node reads only UTF-8: save it as that');
  const url = urlOf(path);
  return importModule<UserModule>(url).catch((error: unknown) => {
    throw error instanceof SyntaxError ? withPlace(error, url, source) : error;
  });
}

function entryOf<Api>(module: UserModule): (tw: Api) => unknown {
  if (typeof module.default === 'function') return module.default as (tw: Api) => unknown;
  throw new Error('its default export must be a function, as in "export default (tw) => …"');
}

async function loadPlugIn(path: string, connection: Connection): Promise<PlugIn> {
  const module = await load(path);
  const commands: Declaration[] = [];
  const languages: Public.LanguageDeclaration[] = [];
  let isLoading = true;
  const add = <Item>(list: Item[], item: Item): void => {
    if (!isLoading) throw new Error('Commands and languages can be added only while loading');
    list.push(item);
  };
  const tw = scriptApi(connection, {
    addCommand(command: object) {
      const { transform, run } = command as Record<string, unknown>;
      if (typeof (transform ?? run) !== 'function' || (transform && run)) {
        throw new Error('A command needs one function, either transform or run');
      }
      add(commands, command as Declaration);
    },
    addLanguage: (language: Public.LanguageDeclaration) => add(languages, language),
  });
  await entryOf<Public.PlugInApi>(module)(tw);
  isLoading = false;
  const described = commands.map((command) => {
    const { id, title, summary, parameters, needsSelection } = command;
    return { id, title, summary, parameters, needsSelection, transforms: 'transform' in command };
  });
  return { commands, manifest: { info: module.info ?? {}, commands: described, languages } };
}

/** A thread that was started afresh loads a plug-in again when one of its commands is run. */
function plugInAt(path: string, connection: Connection): Promise<PlugIn> {
  if (!plugIns.has(path)) plugIns.set(path, loadPlugIn(path, connection));
  return plugIns.get(path)!;
}

export async function perform(errand: Errand, connection: Connection): Promise<unknown> {
  const { path } = errand;
  switch (errand.kind) {
    case 'script':
      return void (await entryOf<Public.Api>(await load(path))(scriptApi(connection, {})));
    case 'plug-in':
      return (await plugInAt(path, connection)).manifest;
    case 'before':
    case 'after': {
      const module = await load(path);
      if (!module.before && !module.after) throw new Error('it must export before or after');
      return (await module[errand.kind]?.(scriptApi(connection, {}), errand.values)) !== false;
    }
    case 'command': {
      const { commands } = await plugInAt(path, connection);
      const command = commands.find(({ title }) => title === errand.title);
      const values = errand.values as Public.Values<Public.Parameters>;
      if (!command) throw new Error(`it no longer has the command ${errand.title}`);
      if (!('transform' in command)) return void (await command.run(values));
      const result: unknown = await command.transform(errand.text!, values);
      if (typeof result !== 'string') throw new Error(`${errand.title} did not return a string`);
      return result;
    }
  }
}
