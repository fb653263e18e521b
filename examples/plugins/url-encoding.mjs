// Adds two commands that encode and decode text for URLs.

/** @type {import('tw-editor').PlugIn} */
export default (tw) => {
  tw.addCommand({ title: 'Encode for URL', transform: (text) => encodeURIComponent(text) });
  tw.addCommand({ title: 'Decode from URL', transform: (text) => decodeURIComponent(text) });
};
