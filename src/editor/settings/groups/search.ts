import { flag } from '../../parameters.ts';

export const searchSettings = {
  colourGrepPatterns: flag({
    label: 'Colour grep patterns',
    help: 'In the fields of the Find bar and of dialogs.',
    initial: true,
  }),
  groupResults: flag({
    label: 'Group results by file',
    help: 'A results browser starts with a heading for each file, rather than as a flat list.',
    initial: true,
  }),
};
