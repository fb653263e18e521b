import { flag, text } from '../../parameters.ts';

export const spellingOptions = {
  checkSpelling: flag({
    label: 'Check spelling as you type',
    help: 'In code, only comments and strings are checked.',
  }),
  spellingDictionary: text({
    label: 'Dictionary',
    initial: 'en',
    required: true,
    help: '"en", or the name of an installed Hunspell dictionary, such as "fr_FR".',
  }),
};
