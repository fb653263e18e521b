import { flag } from '../../parameters.ts';

export const searchSettings = {
  groupResults: flag({
    label: 'Group results by file',
    help: 'A results browser starts with a heading for each file, rather than as a flat list.',
    initial: true,
  }),
};
