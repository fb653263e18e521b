import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserError, isCancellation } from '../../src/runtime/errors.ts';
import { startApp } from '../support/app.ts';
import { encodeKey, encodeMouse } from '../support/keys.ts';

const RUNS = Number(process.env.RUNS ?? 6);

const ORIGINAL = Buffer.concat([
  Buffer.from('int one(void) {\r\n\treturn "日本 e\u0301 👨‍👩‍👧"; // a wrod\r\n}\n\n> quoted (text\r'),
  Buffer.of(0xff, 0x1b, 0xc3),
  Buffer.from(`\n${'a long line, '.repeat(30)}\n${'short\n'.repeat(40)}end`),
]);

/** Random keys must not reach files, programs or servers, nor drop the history that is checked. */
const OUT_OF_BOUNDS =
  /^(file|script|tools)\.|^(search\.(files|compare|reference|patterns)|text\.factor|edit\.insert)/;

const isOutOfBounds = ({ id, menu, parameters }) =>
  OUT_OF_BOUNDS.test(menu) ||
  ['clear-undo-history', 'multi-file-search'].includes(id) ||
  Object.values(parameters).some(({ role }) => role === 'path');

const cell = fc.record({ x: fc.nat(85), y: fc.nat(25) });
const held = fc.record({
  button: fc.constantFrom(0, 0, 0, 1, 2, 64, 65),
  shift: fc.boolean(),
  alt: fc.boolean(),
  ctrl: fc.boolean(),
});
const COMMON_KEYS =
  'enter enter enter escape escape tab space down down up left right shift+down shift+right backspace';

const action = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.nat().map((n) => (app) => app.press(nth([...app.shell.keymap.all.keys()], n))),
  },
  {
    weight: 4,
    arbitrary: fc
      .nat()
      .map(
        (n) => (app) => app.shell.overlay || app.shell.choose(nth(app.shell.commands.all, n).id),
      ),
  },
  {
    weight: 8,
    arbitrary: fc.constantFrom(...COMMON_KEYS.split(' ')).map((key) => (app) => app.press(key)),
  },
  {
    weight: 4,
    arbitrary: fc.constantFrom(...'aeyn1(*\\"é日😀').map((letter) => (app) => app.type(letter)),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom('x\ry', '\x1b[31m', '').map((text) => (app) => app.paste(text)),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(cell, fc.nat(2)).map(
      ([at, more]) =>
        (app) =>
          app.click(at, { times: 1 + more }),
    ),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(cell, cell, held).map(
      ([from, to, options]) =>
        (app) =>
          app.drag(from, to, options),
    ),
  },
  { weight: 1, arbitrary: cell.map((at) => (app) => app.type(encodeMouse('down', at))) },
  {
    weight: 1,
    arbitrary: fc
      .constantFrom([2, 1], [7, 4], [30, 9], [80, 24], [80, 24], [130, 40])
      .map((size) => (app) => app.resize(...size)),
  },
);

// fast-check favours small numbers, which would favour the first keys.
const nth = (items, n) => items[(Math.imul(n, 2654435761) >>> 8) % items.length];

test.each(['mac', 'emacs'])(
  'random use under the %s keymap raises no exception, and Undo brings back every byte',
  async (keymap) => {
    const session = fc.array(action, { minLength: 150, maxLength: 150 });
    const holds = fc.asyncProperty(fc.noShrink(session), async (actions) => {
      const settings = { keymap, systemClipboard: false };
      const app = await startApp({ files: { 'sample.c': ORIGINAL }, open: ['sample.c'], settings });
      const { editor, shell } = app;
      const { document } = editor;
      const original = document.text.bytes();
      for (const { id } of shell.commands.all.filter(isOutOfBounds)) shell.commands.remove(id);
      const faults = [];
      const report = editor.report.bind(editor);
      editor.report = (error) => {
        if (!(error instanceof UserError) && !isCancellation(error)) faults.push(error);
        report(error);
      };
      for (const act of actions) {
        await act(app);
        await app.settle();
        if (faults.length > 0) throw faults[0];
      }
      await app.send(encodeKey('escape').repeat(8)).settle();
      while (document.history.canUndo) document.travel('undo');
      expect(document.text.bytes().equals(original)).toBe(true);
      editor.close(document);
    });
    await fc.assert(holds, { numRuns: RUNS });
  },
  RUNS * 20_000,
);
