import { choice, flag, integer, text } from '../../parameters.ts';

export const printingSettings = {
  printer: text({ label: 'Printer', help: "Its name as lp knows it; empty for the system's own." }),
  printPaper: choice({
    label: 'Paper',
    choices: {
      auto: 'Auto',
      a4: 'A4',
      a3: 'A3',
      a5: 'A5',
      letter: 'Letter',
      legal: 'Legal',
      tabloid: 'Tabloid',
    },
    initial: 'auto',
    help: 'Auto is Letter or A4, according to the locale.',
  }),
  printLandscape: flag({ label: 'Landscape' }),
  printFontSize: integer({ label: 'Font size', initial: 9, min: 4, max: 24, help: 'In points.' }),
  printWrap: flag({
    label: 'Wrap long lines',
    initial: true,
    help: 'Otherwise they are cut off at the margin.',
  }),
  printHeaders: flag({
    label: 'Page headers',
    initial: true,
    help: 'The name, the time stamp and the page number.',
  }),
  printFullPath: flag({ label: 'Full path in headers' }),
  printTimeStamp: choice({
    label: 'Time stamp',
    choices: { modified: 'Last modified', printed: 'Printed' },
    initial: 'modified',
  }),
  printLineNumbers: flag({ label: 'Print line numbers' }),
  printColour: flag({ label: 'Print syntax colours', initial: true }),
  printFrame: flag({ label: 'Frame the printing area' }),
  printGutter: flag({ label: 'One-inch gutter', help: 'A wider left margin, for a ring binder.' }),
  printRubberStamp: text({
    label: 'Rubber stamp',
    help: 'Words to print in outline across every page, such as DRAFT.',
  }),
};
