import { expect, test } from 'vitest';
import { marked } from '../support/marked-text.ts';
import { runProgram } from '../support/programs.ts';
import { extended, script } from './support.ts';

const adding = (declaration: string) => script(`tw.addCommand(${declaration});`);

const REPEAT = adding(`{
  title: 'Say Again',
  parameters: { howOften: { kind: 'integer', initial: 2 } },
  transform: (text, { howOften }) => text.repeat(howOften),
}`);

test('a transform gets each selected range, with line feeds', async () => {
  const plugIn = adding(`{ title: 'Show', transform: (text) => JSON.stringify(text) + '\\n' }`);
  const { editor, commands } = await extended('[a\r\nb| [c|', { 'plugins/show.mjs': plugIn });
  await commands.run('show');
  expect(editor.document.text.string()).toBe('"a\\nb"\r\n "c"\r\n');
});

test('a command is a twtext subcommand with options, unless --safe is given', async () => {
  await extended('|', { 'plugins/again.mjs': REPEAT, 'plugins/broken.mjs': 'console.log(1); x' });
  expect(runProgram(['twtext', 'say-again', '--how-often', '3'], { input: 'a' })).toMatchObject({
    status: 0,
    stdout: 'aaa',
    stderr: '1\ntwtext: Skipped the plug-in broken.mjs:1: ReferenceError: x is not defined\n',
  });
  expect(runProgram(['twtext', '--safe', 'say-again']).stderr).toContain('unknown command');
});

test('a command that needs a selection is refused without one', async () => {
  const plugIn = adding(`{ title: 'Blank', needsSelection: true, transform: () => '_' }`);
  const { editor, commands } = await extended('a|', { 'plugins/blank.mjs': plugIn });
  await expect(commands.run('blank')).rejects.toThrow('Nothing is selected');
  await commands.run('select-all');
  await commands.run('blank');
  expect(editor.document.text.string()).toBe('_');
  expect(runProgram(['twtext', 'blank']).stderr).toContain('unknown command');
});

test('plug-ins keep state, and can run the commands of one another', async () => {
  const counter = `let count = 0;
    tw.addCommand({ title: 'Count', async run() {
      tw.document.insert(String(++count));
      await tw.run('say-again');
    } });`;
  const config = { 'plugins/again.mjs': REPEAT, 'plugins/count.mjs': script(counter) };
  const { editor, commands } = await extended('|', config);
  await commands.run('count');
  await commands.run('select-all');
  await commands.run('count');
  expect(editor.document.text.string()).toBe('22');
});

test.each([
  [adding(`{ title: 'Copy', run() {} }`), 'There is already a command "copy"'],
  [adding(`{ title: 'X' }`), 'either transform or run'],
  [adding(`{ run() {} }`), "A command's title must be a string"],
  [adding(`{ id: 'a b', title: 'X', run() {} }`), 'cannot be an id'],
  [adding(`{ title: 'X', parameters: { n: { kind: 'real' } }, run() {} }`), 'The kind of "n"'],
  [script(`tw.addLanguage({ name: 'X', stringPattern: '(' });`), 'stringPattern'],
  [script(`tw.addCommand({ title: 'X', run() {} }); throw new Error('boom');`), 'boom'],
  ['await new Promise(() => {});', 'waits for what cannot happen'],
  ['process.exit(0);', 'ended its thread'],
])('%s is named and skipped whole: %s', async (broken, cause) => {
  const config = { 'plugins/a.mjs': REPEAT, 'plugins/broken.mjs': broken };
  const { editor, commands, messages } = await extended('[a|', config);
  expect(messages).toEqual([expect.stringContaining(cause)]);
  expect(messages[0]).toMatch(/^Skipped the plug-in broken\.mjs/);
  expect(commands.find('x')).toBeUndefined();
  await commands.run('say-again');
  expect(marked(editor.view)).toBe('[aa|');
});

test('a transform that returns no string changes nothing', async () => {
  const plugIn = adding(`{ title: 'Forget', transform() {} }`);
  const { editor, commands } = await extended('a|', { 'plugins/f.mjs': plugIn });
  await expect(commands.run('forget')).rejects.toThrow('Forget did not return a string');
  expect(marked(editor.view)).toBe('a|');
});

test("one plug-in's failing timer is not blamed on another", async () => {
  const failing = `globalThis.fail = () => setTimeout(() => { throw new Error('late'); });`;
  const waiting = `globalThis.fail(); await new Promise((resolve) => setTimeout(resolve, 20));`;
  const config = { 'plugins/a.mjs': script(failing), 'plugins/b.mjs': waiting + REPEAT };
  const { commands, messages } = await extended('|', config);
  expect([messages, commands.find('say-again')?.title]).toEqual([['a.mjs:2: late'], 'Say Again']);
});
