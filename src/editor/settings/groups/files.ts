import { choice } from '../../parameters.ts';

export const fileOptions = {
  defaultLineEnding: choice({
    label: 'Line ends of new documents',
    choices: { lf: 'Unix (LF)', crlf: 'Windows (CRLF)', cr: 'Classic Mac (CR)' },
    initial: 'lf',
  }),
};

export const fileSettings = {};
