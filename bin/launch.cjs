// Runs a bundle from dist/. CommonJS, because starting the ES module loader costs a third of Node.
module.exports = (name) => require(`../dist/${name}.cjs`);
