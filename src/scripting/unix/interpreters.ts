/** What tw knows about the programs that run scripts. */
import { basename, extname } from 'node:path';
import type { CommandLine } from './process.ts';

export interface Interpreter {
  /** The language's mode name. */
  readonly mode: string;
  readonly program: string;
  /** The other programs that a `#!` line may name for it. */
  readonly variants: RegExp;
  /** The first is given to a temporary copy. */
  readonly suffixes: readonly [string, ...string[]];
  /** Arguments that make it read the file that follows them, but not run it. */
  readonly check: readonly string[];
  readonly debug?: readonly string[];
  /** Arguments that make it print the documentation of the file that follows them. */
  readonly document?: readonly string[];
}

const PYTHON_CHECK = `
import sys, warnings
path = sys.argv[1]
def report(line, column, text): print('%s:%d:%d: %s' % (path, line or 1, column or 1, text))
warnings.showwarning = lambda text, kind, _, line, *rest: report(line, 1, 'warning: %s' % text)
try: compile(open(path, 'rb').read(), path, 'exec', dont_inherit=True)
except (SyntaxError, ValueError) as error:
    text = '%s: %s' % (type(error).__name__, getattr(error, 'msg', error))
    report(getattr(error, 'lineno', 1), getattr(error, 'offset', 1), text)
    sys.exit(1)
`;

// pydoc would import the module, and so run it and everything that it imports.
const PYTHON_DOCUMENTATION = `
import ast, sys, textwrap
sys.stdout.reconfigure(encoding='utf-8')
def show(node, indent):
    if ast.get_docstring(node): print(textwrap.indent(ast.get_docstring(node), indent) + '\\n')
    for item in node.body:
        if not isinstance(item, (ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)): continue
        if item.name.startswith('_') and not item.name.endswith('__'): continue
        body, item.body, item.decorator_list = item.body, [], []
        print(indent + ast.unparse(item).strip())
        item.body = body if isinstance(item, ast.ClassDef) else body[:1]
        if not ast.get_docstring(item): print()
        show(item, indent + '    ')
try: show(ast.parse(open(sys.argv[1], 'rb').read()), '')
except SyntaxError as error: sys.exit('%s in line %s' % (error.msg, error.lineno))
`;

const PERL_DOCUMENTATION = 'Pod::Text->new(utf8 => 1)->parse_from_file(shift)';

const INTERPRETERS: readonly Interpreter[] = [
  {
    mode: 'perl',
    program: 'perl',
    variants: /^perl[\d.]*$/,
    suffixes: ['.pl', '.pm'],
    check: ['-c'],
    debug: ['-d'],
    document: ['-MPod::Text', '-e', PERL_DOCUMENTATION],
  },
  {
    mode: 'python',
    program: 'python3',
    variants: /^(python|pypy)3[\d.]*$/,
    suffixes: ['.py'],
    // -I keeps the working folder and PYTHONPATH out of the module path.
    check: ['-I', '-X', 'utf8', '-c', PYTHON_CHECK],
    debug: ['-m', 'pdb'],
    document: ['-I', '-c', PYTHON_DOCUMENTATION],
  },
  {
    mode: 'ruby',
    program: 'ruby',
    variants: /^ruby[\d.]*$/,
    suffixes: ['.rb'],
    check: ['-wc'],
    debug: ['-rdebug/start'],
  },
  {
    mode: 'unix-shell-script',
    program: 'bash',
    variants: /^(ba|da|k|z)?sh$/,
    suffixes: ['.sh', '.bash'],
    check: ['-n'],
    debug: ['-x'],
  },
  {
    mode: 'javascript',
    program: 'node',
    variants: /^node(js)?$/,
    suffixes: ['.js', '.mjs', '.cjs'],
    check: ['--check'],
    // Any free port, for another debugger may have the usual one.
    debug: ['inspect', '--port=0'],
  },
  { mode: 'php', program: 'php', variants: /^php[\d.]*$/, suffixes: ['.php'], check: ['-l'] },
];

/** The command in the `#!` line at the start of `source`, split at blanks as macOS does. */
export function shebangOf(source: string): CommandLine | undefined {
  const [program, ...args] = /^#![ \t]*(\S.*)/.exec(source)?.[1]?.trim().split(/\s+/) ?? [];
  return program === undefined ? undefined : { program, args };
}

/** The name of the program that a `#!` line leads to, by way of `env` or not. */
export function programNamedBy({ program, args }: CommandLine): string {
  const isName = (word: string): boolean => !/^-|=/.test(word);
  return basename(basename(program) === 'env' ? (args.find(isName) ?? '') : program);
}

/** Goes by the `#!` line, then the language, then the name. */
export function interpreterFor(
  shebang: CommandLine | undefined,
  name: string,
  mode?: string,
): Interpreter | undefined {
  const named = shebang && programNamedBy(shebang);
  return (
    INTERPRETERS.find(({ variants }) => named && variants.test(named)) ??
    INTERPRETERS.find((interpreter) => interpreter.mode === mode) ??
    INTERPRETERS.find(({ suffixes }) => suffixes.includes(extname(name).toLowerCase()))
  );
}
