// Kept out of the bundles: V8 drops the import() hook from code that it loads from its cache.
module.exports = (specifier) => import(specifier);
