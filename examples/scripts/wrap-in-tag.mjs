// Wrap in Tag: asks for an HTML tag, and puts it around each selected range.

/** @type {import('tw-editor').Script} */
export default async (tw) => {
  const tag = await tw.prompt('Tag', 'em');
  const [name] = tag.split(' ');
  const { document } = tw;
  document.edit(
    document.selections.flatMap(({ from, to }) => [
      { from, to: from, text: `<${tag}>` },
      { from: to, to, text: `</${name}>` },
    ]),
  );
};
