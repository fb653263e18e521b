import { extname } from 'node:path';
import type { Location } from '../../io/location.ts';
import { partnersOf } from '../../languages/counterparts.ts';
import { attached } from '../../runtime/attached.ts';
import type { BarItem } from '../surfaces.ts';

const mayHaveCounterpart = attached(({ name }: Location) => partnersOf(extname(name)).length > 0);

export const counterpartButton: BarItem = {
  command: 'open-counterpart',
  text({ document }) {
    const { location } = document;
    const isShown = document.option('showCounterpartButton');
    return isShown && location && mayHaveCounterpart(location) ? ['⇄'] : [];
  },
};
