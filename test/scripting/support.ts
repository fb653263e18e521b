import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { configPath } from '../../src/runtime/folders.ts';
import { loadExtensions } from '../../src/scripting/extensions.ts';
import { editorOn } from '../support/commands.ts';
import { marked } from '../support/marked-text.ts';
import { scratchFolder, writeFiles } from '../support/scratch.ts';

export const script = (body: string) => `export default async (tw) => {\n${body}\n};\n`;

/** An editor with no screen, on a marked text, with these files in its configuration folder. */
export async function extended(before: string, config = {}, safe = false) {
  const { editor, commands } = editorOn(before);
  const messages: string[] = [];
  editor.notified.on((message) => messages.push(message));
  onTestFinished(() => editor.exiting.emit('quit'));
  writeFiles(configPath(), config);
  await loadExtensions(commands, { safe });
  const apply = async (source: string | Uint8Array) => {
    await commands.run('script', { path: join(scratchFolder({ 's.mjs': source }), 's.mjs') });
    return marked(editor.view);
  };
  return { editor, commands, messages, apply };
}

/** The marked text after a script with this body. `document` is in scope. */
export async function after(before: string, body: string) {
  return (await extended(before)).apply(script(`const { document } = tw; ${body}`));
}

/** The value of an expression in a script, by way of JSON. */
export async function evaluate(before: string, expression: string) {
  const { editor, apply } = await extended(before);
  await apply(script(`const { document } = tw; tw.newDocument(JSON.stringify(${expression}));`));
  return JSON.parse(editor.document.text.string());
}
