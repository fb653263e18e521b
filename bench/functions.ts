// Compares the function list with Universal Ctags on the source in some folders.
// The method and the figures are in docs/languages.md.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { lineNumberAt } from '../src/buffer/lines.ts';
import { Text } from '../src/buffer/text.ts';
import { detectLanguage } from '../src/languages/detect.ts';
import { runScanner } from '../src/languages/functions/request.ts';
import { languageRows } from '../src/languages/table.ts';

/** Our name for a language, then Ctags' name and those of its kinds that are functions or headings. */
const COMPARED: Record<string, [string, string]> = {
  'ANSI C': ['C', 'function'],
  'C++': ['C++', 'function'],
  'C#': ['C#', 'method'],
  'Objective-C': ['ObjectiveC', 'function method class'],
  Java: ['Java', 'method'],
  Kotlin: ['Kotlin', 'method'],
  Go: ['Go', 'func'],
  Rust: ['Rust', 'function method'],
  JavaScript: ['JavaScript', 'function method generator getter setter'],
  TypeScript: ['TypeScript', 'function method generator'],
  Perl: ['Perl', 'subroutine'],
  Python: ['Python', 'function member'],
  Ruby: ['Ruby', 'method singletonMethod'],
  PHP: ['PHP', 'function'],
  Tcl: ['Tcl', 'procedure'],
  'Unix Shell Script': ['Sh', 'function'],
  Lua: ['Lua', 'function'],
  'Object Pascal': ['Pascal', 'function procedure'],
  Fortran: ['Fortran', 'function subroutine program'],
  'Fortran 9x': ['Fortran', 'function subroutine program'],
  'SQL (Generic)': ['SQL', 'function procedure trigger'],
  'Verilog HDL': ['Verilog', 'function task module'],
  VHDL: ['VHDL', 'function procedure entity'],
  TeX: ['Tex', 'part chapter section subsection subsubsection'],
  HTML: ['HTML', 'heading1 heading2 heading3'],
  Markdown: ['Markdown', 'chapter section subsection subsubsection l4subsection l5subsection'],
};
const LINE_SLACK = 2;

interface Tag {
  readonly name: string;
  readonly line: number;
  readonly isFunction: boolean;
}

interface Listed {
  readonly name: string;
  readonly firstLine: number;
  readonly lastLine: number;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string', default: '400' },
    language: { type: 'string', multiple: true },
    verbose: { type: 'boolean' },
  },
});

function filesByLanguage(folders: string[]): Map<string, string[]> {
  const files = new Map<string, string[]>();
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
      if (!entry.isFile() || /\.(?:min\.js|d\.[cm]?ts|gz|pod|in)$/.test(entry.name)) continue;
      const { name } = detectLanguage({ name: entry.name, text: Text.empty });
      if (!files.has(name)) files.set(name, []);
      files.get(name)!.push(join(entry.parentPath, entry.name));
    }
  }
  return files;
}

function evenSample(paths: string[], size: number): string[] {
  const step = Math.ceil(paths.length / size);
  return paths.sort().filter((_, index) => index % step === 0);
}

function ctags(paths: string[], [language, kinds]: [string, string]): Map<string, Tag[]> {
  const format = '--_xformat=%F\t%n\t%K\t%N';
  const options = ['-x', format, `--language-force=${language}`, '--extras=-{anonymous}', '-L-'];
  const output = execFileSync('ctags', options, {
    input: paths.join('\n'),
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const tags = new Map(paths.map((path): [string, Tag[]] => [path, []]));
  for (const row of output.split('\n')) {
    const [path, line, kind, name] = row.split('\t');
    if (!name || /^(?:Anonymous|__anon)/.test(name)) continue;
    tags
      .get(path!)
      ?.push({ name, line: Number(line), isFunction: kinds.split(' ').includes(kind!) });
  }
  return tags;
}

/** The two tools qualify, space and escape names differently. */
function isSame(entry: Listed, tag: Tag): boolean {
  if (tag.line < entry.firstLine - LINE_SLACK || tag.line > entry.lastLine) return false;
  const [ours, theirs] = [entry, tag].map(
    ({ name }) =>
      name.replace(/&(?:amp|lt|gt|quot|nbsp);|[\s`"\\&<>]/g, '').toLowerCase() ||
      name.replaceAll('"', ''),
  ) as [string, string];
  return ours.endsWith(theirs) || ours.startsWith(theirs) || theirs.endsWith(ours);
}

function compare(language: string, paths: string[]): string {
  const scanner = languageRows().find(([name]) => name === language)![4]!.scanner!;
  const total = { expected: 0, missed: 0, listed: 0, extra: 0, bytes: 0, milliseconds: 0 };
  for (const [path, tags] of ctags(paths, COMPARED[language]!)) {
    const expected = tags.filter((tag) => tag.isFunction);
    const bytes = readFileSync(path);
    const started = performance.now();
    const entries = runScanner(scanner, bytes);
    total.milliseconds += performance.now() - started;
    const text = Text.of(bytes);
    const ours = entries.map((entry) => ({
      ...entry,
      firstLine: lineNumberAt(text, entry.nameOffset),
      lastLine: lineNumberAt(text, entry.to),
    }));
    const listed = ours.filter(({ kind }) => ['function', 'method', 'heading'].includes(kind));
    const missed = expected.filter((tag) => !ours.some((entry) => isSame(entry, tag)));
    const extra = listed.filter((entry) => !tags.some((tag) => isSame(entry, tag)));
    total.bytes += bytes.length;
    total.expected += expected.length;
    total.missed += missed.length;
    total.listed += listed.length;
    total.extra += extra.length;
    if (!values.verbose) continue;
    for (const { name, line } of missed)
      console.error(`missed\t${language}\t${path}:${line}\t${name}`);
    for (const { name, firstLine: line } of extra)
      console.error(`extra\t${language}\t${path}:${line}\t${name}`);
  }
  const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}%`;
  const recall = percent(total.expected - total.missed, total.expected);
  const speed = (total.bytes / 1000 / total.milliseconds).toFixed(0);
  const cells = [
    language,
    paths.length,
    total.expected,
    recall,
    percent(total.extra, total.listed),
  ];
  return `| ${cells.join(' | ')} | ${speed} |`;
}

const files = filesByLanguage(positionals);
console.log('| Language | Files | Ctags finds | Recall | Only tw finds | MB/s |');
for (const language of values.language ?? Object.keys(COMPARED)) {
  const paths = files.get(language);
  if (paths) console.log(compare(language, evenSample(paths, Number(values.files))));
}
