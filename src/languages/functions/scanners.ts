import { decode } from '../../buffer/utf8.ts';
import * as braced from './braced.ts';
import { scanC, scanCSharp, scanJava } from './c-family.ts';
import type { Found, Scanner } from './found.ts';
import { scanPython, scanRuby, scanVhdl } from './indented.ts';
import { scanJavaScript } from './javascript.ts';
import * as blocks from './keyword-blocks.ts';
import { scanMarkup } from './markup.ts';
import * as outlines from './outlines.ts';

const SCANNERS = {
  assembler: blocks.scanAssembler,
  basic: blocks.scanBasic,
  c: scanC,
  cmake: blocks.scanCMake,
  csharp: scanCSharp,
  css: braced.scanStyleSheet,
  diff: outlines.scanDiff,
  dockerfile: outlines.scanDockerfile,
  fixedFortran: blocks.scanFixedFortran,
  fortran: blocks.scanFortran,
  go: braced.scanGo,
  html: (source) => scanMarkup(source, true),
  java: scanJava,
  javascript: scanJavaScript,
  kotlin: braced.scanKotlin,
  lisp: braced.scanLisp,
  lua: blocks.scanLua,
  make: outlines.scanMake,
  markdown: outlines.scanMarkdown,
  pascal: blocks.scanPascal,
  perl: braced.scanPerl,
  php: braced.scanPhp,
  powershell: braced.scanPowerShell,
  python: scanPython,
  ruby: scanRuby,
  rust: braced.scanRust,
  scss: (source) => braced.scanStyleSheet(source, true),
  sections: outlines.scanSections,
  shell: braced.scanShell,
  sql: blocks.scanSql,
  swift: braced.scanSwift,
  tcl: braced.scanTcl,
  tex: outlines.scanTex,
  textile: outlines.scanTextile,
  underlined: outlines.scanUnderlined,
  verilog: blocks.scanVerilog,
  vhdl: scanVhdl,
  xml: (source) => scanMarkup(source, false),
  yaml: outlines.scanYaml,
} satisfies Record<string, Scanner>;

export type ScannerName = keyof typeof SCANNERS;

export function scanBuiltIn(scanner: ScannerName, bytes: Buffer): Found[] {
  const source = bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '   ')
    .replaceAll('\r\n', ' \n')
    .replaceAll('\r', '\n');
  return SCANNERS[scanner](source).map((entry) =>
    /[\x80-\xff]/.test(entry.name)
      ? { ...entry, name: decode(Buffer.from(entry.name, 'latin1')) }
      : entry,
  );
}
