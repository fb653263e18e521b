import { flag } from '../../parameters.ts';

export const textOptions = {
  smartQuotes: flag({
    label: 'Smart quotes',
    help: 'Typed quotes become curly. Undo straightens the one just typed.',
  }),
};
