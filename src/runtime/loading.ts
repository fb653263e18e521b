import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const loader = lazy(() => createRequire(import.meta.url));

/** Loads a CommonJS library without waiting. Call it where the library is first needed. */
export function requireLibrary<Library>(name: string): Library {
  return loader()(name) as Library;
}

/** Loads an ES module: a library that has no CommonJS form, or a user's script by its file URL. */
export function importModule<Module>(specifier: string): Promise<Module> {
  return requireLibrary<(specifier: string) => Promise<Module>>('./native-import.cjs')(specifier);
}

/** The path of something that ships with tw, from the package's root. */
export function packagePath(relative: string): string {
  const root = import.meta.url.endsWith('.ts') ? '../../' : '../';
  return fileURLToPath(new URL(root + relative, import.meta.url));
}

/** The bundle that the build makes of `NAME.worker.ts`, wherever in src/ that is. */
export function workerPath(name: string): string {
  return packagePath(`dist/${name}.worker.cjs`);
}

/** Puts off `make` until the first call, and keeps its result. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}
