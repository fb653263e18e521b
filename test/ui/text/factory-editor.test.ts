import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parsePlist } from '../../../src/plist/plist.ts';
import { configPath } from '../../../src/runtime/folders.ts';
import { startApp } from '../../support/app.ts';
import { factorySource } from '../../support/factories.ts';

test('a factory is built from dialogs, tried, saved and then found in the menus', async () => {
  const app = await startApp({ text: 'b\na\n' });
  await app.choose('New Text Factory');
  await app.send('a', 'sort lines', '\r', '\r', 'a', 'prefix', '\r', '- ', '\r').settle();
  await app.see('prefix “- ”');
  await app.type('t');
  await app.see('- a');
  await app.press('escape');
  await app.send('s', 'bullets', '\r').settle();
  await app.see('Saved');
  await app.click('Close');
  expect(app.text).toBe('b\na\n');
  await app.choose('bullets');
  expect(app.text).toBe('- a\n- b\n');
});

test('steps are moved, switched off and removed, and unknown keys survive', async () => {
  const steps = [['TidyClean', { Depth: 3 }], ['Detab', { TabWidth: 2 }], ['EducateQuotes']];
  const config = { 'factories/old.textfactory': factorySource(steps, { Author: 'x' }) };
  const app = await startApp({ config });
  await app.run('edit-text-factory', { path: 'old' });
  await app.see('tw has no such step');
  await app.press('space d down r escape');
  await app.see('Save the text factory old?');
  await app.press('enter');
  expect(parsePlist(readFileSync(configPath('factories/old.textfactory')))).toEqual({
    Author: 'x',
    TwFormatVersion: 1,
    TextTransformComponents: [
      { ComponentName: 'Detab', ComponentArguments: { TabWidth: 2 } },
      { ComponentName: 'TidyClean', ComponentArguments: { Depth: 3 }, Disabled: true },
    ],
  });
});
