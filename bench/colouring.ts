// What syntax colouring adds to the first screen and to a key.
import { DrivenEditor, firstScreen, keyDelay } from './support/driven-editor.ts';
import { median, rounded, table } from './support/figures.ts';
import { SAMPLES } from './support/samples.ts';

const ROWS = [
  ['First screen, C file (ms)', SAMPLES.code, firstScreen, 15],
  ['Key to screen, C file (ms)', SAMPLES.code, keyDelay, 7],
  ['Key to screen, one 10 MB line (ms)', SAMPLES.oneLine, keyDelay, 7],
] as const;

const print = table('Work', 'Plain', 'Coloured', 'Ratio');
for (const [title, sample, measure, rounds] of ROWS) {
  const taken: [number[], number[]] = [[], []];
  for (let round = 0; round < 2 * rounds; round++) {
    const settings = { syntaxColouring: round % 2 === 1 };
    taken[round % 2]!.push(await new DrivenEditor('tw', sample(), settings).use(measure));
  }
  const [plain, coloured] = taken.map(median);
  print(title, plain!, coloured!, rounded(coloured! / plain!));
}
