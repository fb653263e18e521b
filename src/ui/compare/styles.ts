import { themed } from '../theme.ts';

/** `old` and `new` tint whole lines, `…Part` the words that differ, and `…Sign` signs and names. */
export const compareStyles = themed({
  old: ['/52', '/224', '', ''],
  new: ['/22', '/194', '', ''],
  oldPart: ['231/124', '16/217', '1 bold underline', 'bold underline'],
  newPart: ['231/28', '16/120', '2 bold underline', 'bold underline'],
  oldSign: ['210', '160', '1', ''],
  newSign: ['114', '28', '2', ''],
  oldLabel: ['231/124 bold', '231/160 bold', '15/1 bold', 'inverse bold'],
  newLabel: ['231/28 bold', '231/28 bold', '0/2', 'inverse bold'],
  currentPart: ['bold underline', 'bold underline', 'inverse', 'inverse'],
});
