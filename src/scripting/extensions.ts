import type { Registry } from '../commands/registry.ts';

/** Adds the scripting commands that need no screen, and the user's filters, scripts and plug-ins. */
export async function loadExtensions(
  _commands: Registry,
  _options: { safe: boolean },
): Promise<void> {}
