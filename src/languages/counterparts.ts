import { installedModules } from './codeless/installed.ts';

/** The suffixes of sources, and of their headers. */
const FAMILIES = [
  ['.c .cc .cp .cpp .cxx .c++ .m .mm .cu', '.h .hh .hpp .hxx .h++ .cuh'],
  ['.ml', '.mli'],
  ['.adb', '.ads'],
  ['.fs', '.fsi'],
  ['.py', '.pyi'],
  ['.v .sv', '.vh .svh'],
];

/** The suffixes that the counterpart of a file with this one may have. */
export function partnersOf(suffix: string): string[] {
  const builtIn = FAMILIES.map((family) => family.map((side) => side.split(' ')));
  const flagged = installedModules().languages.map(({ counterparts }) => counterparts ?? []);
  return [...flagged, ...builtIn].flatMap((sides) => {
    const own = sides.findIndex((side) => side.includes(suffix.toLowerCase()));
    return own < 0 ? [] : sides[1 - own]!;
  });
}
