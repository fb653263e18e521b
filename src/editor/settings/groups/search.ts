import { flag } from '../../parameters.ts';

const AS_SOURCE = 'Among the sources of Multi-File Search.';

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
  offerOpenDocuments: flag({ label: 'Offer the open documents', help: AS_SOURCE, initial: true }),
  offerEarlierResults: flag({ label: 'Offer earlier results', help: AS_SOURCE, initial: true }),
  offerRecentPlaces: flag({
    label: 'Offer places searched lately',
    help: AS_SOURCE,
    initial: true,
  }),
};
