// Mark Headings: sets a marker at each Markdown heading.

/** @type {import('tw-editor').Script} */
export default ({ document }) => {
  for (const heading of document.findAll('^#+ +(.+)', { grep: true })) {
    document.addMarker(heading.groups[1] ?? '', heading);
  }
};
