// List To-Dos: lists the document's reminders in the results browser.

/** @type {import('tw-editor').Script} */
export default async (tw) => {
  const { document } = tw;
  const matches = document.findAll('\\b(TO-?DO|FIXME)\\b.*', { grep: true, caseSensitive: true });
  const results = matches.map(({ from, text }) => ({
    ...document.positionAt(from),
    message: text,
  }));
  await tw.showResults(`To do in ${document.name}`, results);
};
