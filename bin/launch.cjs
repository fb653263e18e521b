// Runs a bundle from dist/ with V8's code cache. CommonJS, as the ES module loader is slow to start.
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

/** Where this user's cache goes, if the one that was built is for another version of Node. */
function ownCache(name, bundle) {
  const { XDG_CACHE_HOME, HOME } = process.env;
  if (!XDG_CACHE_HOME && !HOME) return undefined;
  // V8 checks only a source's length, so the name must tell one build from the next.
  const { ctimeMs, ino } = fs.statSync(bundle);
  const file = `${name}-${process.version}-${ino}-${ctimeMs}.cache`;
  return path.join(XDG_CACHE_HOME || path.join(HOME, '.cache'), 'tw', file);
}

let scratch = Buffer.alloc(0);

/** The result lasts until the next call. Fresh memory is most of what reading a file costs. */
function read(file) {
  const descriptor = fs.openSync(file);
  const { size } = fs.fstatSync(descriptor);
  // Room to spare is free until it is written to.
  if (scratch.length < size) scratch = Buffer.allocUnsafeSlow(2 * size);
  const count = fs.readSync(descriptor, scratch, 0, size, 0);
  fs.closeSync(descriptor);
  return scratch.subarray(0, count);
}

function compile(source, filename, cache) {
  try {
    const script = new Script(source, { filename, cachedData: read(cache) });
    return script.cachedDataRejected ? undefined : script;
  } catch {
    return undefined;
  }
}

/** At exit, when the cache holds every function that the run has compiled. */
function store(script, cache) {
  try {
    fs.mkdirSync(path.dirname(cache), { recursive: true, mode: 0o700 });
    fs.writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${cache}.${process.pid}`, cache);
  } catch {
    // Without a cache the next start is only slower.
  }
}

module.exports = (name) => {
  const dist = path.join(__dirname, '../dist');
  const bundle = path.join(dist, `${name}.cjs`);
  const built = path.join(dist, `${name}.cache`);
  const source = read(bundle).toString('latin1');
  let script = compile(source, bundle, built);
  if (!script) {
    const cache = process.env.TW_WARMING_UP ? built : ownCache(name, bundle);
    script = compile(source, bundle, cache);
    if (!script) {
      script = new Script(source, { filename: bundle });
      if (cache) process.on('exit', () => store(script, cache));
    }
  }
  script.runInThisContext()(require, bundle);
};
