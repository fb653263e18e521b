// Adds Align Columns to the Tools menu, and align-columns to twtext.

/** @type {import('tw-editor').PlugInInfo} */
export const info = {
  name: 'Align',
  version: '1.0',
  description: 'Lines up a separator, such as = or :, in neighbouring lines.',
};

/** @type {import('tw-editor').PlugIn} */
export default (tw) =>
  tw.addCommand({
    title: 'Align Columns',
    summary: 'Line up the first separator of each line.',
    parameters: {
      separator: { kind: 'text', initial: '=', required: true },
      gap: { kind: 'integer', label: 'Spaces before it', initial: 1, max: 20 },
    },
    transform(text, { separator, gap }) {
      const rows = text.split('\n').map((line) => {
        const at = line.indexOf(separator);
        return at < 0
          ? { rest: line }
          : { start: line.slice(0, at).trimEnd(), rest: line.slice(at) };
      });
      const width = rows.reduce((widest, { start = '' }) => Math.max(widest, start.length), 0);
      return rows.map(({ start, rest }) => (start?.padEnd(width + gap) ?? '') + rest).join('\n');
    },
  });
