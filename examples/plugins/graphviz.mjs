// Adds the Graphviz language, with colours, comments and a list of its graphs.

/** @type {import('tw-editor').PlugIn} */
export default (tw) =>
  tw.addLanguage({
    name: 'Graphviz',
    suffixes: ['.dot', '.gv'],
    keywords: ['strict', 'graph', 'digraph', 'subgraph', 'node', 'edge'],
    caseSensitive: false,
    lineComment: '//',
    blockComment: ['/*', '*/'],
    stringPattern: String.raw`"(?:[^"\\]|\\.)*"`,
    functionPattern: String.raw`\b(?:di|sub)?graph\s+(?P<function_name>\w+)`,
  });
