import { Text } from '../../src/buffer/text.ts';
import { BUILT_IN_COMMANDS } from '../../src/commands/built-in.ts';
import { Registry } from '../../src/commands/registry.ts';
import { Editor } from '../../src/editor/editor.ts';
import { marked, parseMarked } from './marked-text.ts';

/** An editor with no screen, on a marked text. */
export function editorOn(before: string, options = {}) {
  const editor = new Editor();
  const { text, selection } = parseMarked(before);
  Object.assign(editor.newDocument('test', Text.of(text)).options, options);
  editor.view.select(selection);
  return { editor, commands: new Registry(editor).add(BUILT_IN_COMMANDS) };
}

/** The marked text after running commands, given as ids with spaces between. */
export async function run(ids: string, before: string, values = {}, options = {}) {
  const { editor, commands } = editorOn(before, options);
  for (const id of ids.split(' ')) await commands.run(id, values);
  return marked(editor.view);
}
