import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { allLanguages } from '../../src/languages/catalogue.ts';
import { Cancelled } from '../../src/runtime/errors.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { functions, open, outline } from './support.ts';

const CASES: [file: string, source: string, outline: string][] = [
  ['a.pl', 'sub a { /x/s ? 1 : 0 }\nsub b {}', 'a, b'],
  ['a.js', 'class A { *[Symbol.iterator]() {} }', 'A, >[Symbol.iterator]'],
  [
    'a.c',
    '#pragma mark - Tools\n#define M(x) void no(){\nint a(void) { "}"; }\nvoid (*b(int))(int) {}',
    'Tools, a, b',
  ],
  [
    'a.c',
    '#if 0\nvoid no() {}\n#endif\n#if A\nint a(int x) {\n#else\nint a() {\n#endif\n}\nint b() {}',
    'a, b',
  ],
  [
    'a.c',
    'int old(a, b)\nint a;\nchar *b;\n{\n}\nstruct p make(void) {}\nint t[] = { f(1) };',
    'old, make',
  ],
  [
    'a.c',
    'typedef struct { int a; } point;\ntypedef int (*hook)(int);\nint later(void);',
    'point, hook, later',
  ],
  [
    'a.cpp',
    'namespace n { template <class T> class A : B<T> { public: A() : x{1}, y(2) {} ~A() {}\nbool operator==(A o) const {} }; }\nauto A::f() -> g<int> { R"(})"; }',
    'n, >A, >>A, >>~A, >>operator==, A::f',
  ],
  [
    'a.m',
    '@implementation Dog\n- (void)run:(int)a to:(id)b {}\n+ init;\n{}\n@end',
    'Dog, >run:to:, >init',
  ],
  [
    'a.java',
    '@Tag(a = 1) class A { int n = f(); @Test(x = 2) <T> List<T> a() throws E {}\nenum K { X(1) { }, Y; void b() {} } record P(int x) {} }',
    'A, >a, >K, >>b, >P',
  ],
  [
    'a.cs',
    'class A { [Fact] List<T> Get<T>() where T : class { var s = @"\\"; } int P { get; set; }\nint Twice(int x) => x * 2; }',
    'A, >Get, >Twice',
  ],
  [
    'a.js',
    'const r = /["{]/, t = `${`function no() {}`}`;\nclass A { static async *a() {} get b() {} c = () => 1 }\nif (x) { y() }\nA.prototype.d = function () {}; o = { e() {}, "f-g": (x) => x }',
    'A, >a, >b, >c, A.prototype.d, e, f-g',
  ],
  [
    'a.ts',
    'type F = () => void;\ninterface I { a(): void; p: () => void }\nfunction b<T>(cb: (x: T) => void): { n: T } {}\nconst c: F = <T,>(x: T): T => x;',
    'I, >a, b, c',
  ],
  ['a.jsx', "function A() { return <p>It's</p>; }\nconst B = () => <a href='x'>b</a>;", 'A, B'],
  [
    'a.go',
    'type T struct {}\nfunc (t *T) a() interface{} { s := `\nfunc no() {}` }\nfunc b() {}',
    'T, a, b',
  ],
  [
    'a.rs',
    "impl<'a> X for Y<'a> { fn a(&'a self) { '{'; r#\"fn no\"#; } }\n/* /* */ fn no() {} */ fn b() {}",
    "impl<'a> X for Y<'a>, >a, b",
  ],
  [
    'a.swift',
    '// MARK: - Pets\nclass A {\n init() {}\n class func a() { "\\(f("}"))" }\n}\nprotocol P {\n func b()\n func c()\n}',
    'Pets, A, >init, >a, P, >b, >c',
  ],
  ['a.kt', 'class A(val x: Int) {\n fun a() = 1\n fun <T> List<T>.b() {}\n}', 'A, >a, >b'],
  [
    'a.php',
    '<?php class A { function a() { $s = <<<X\nfunction no() {}\nX;\n} } ?>function no() {}<?php function b() {}',
    'A, >a, b',
  ],
  [
    'a.pl',
    'sub a { s{\'}{"}; $#x; print <<E }\nsub no {}\nE\n=pod\n\nsub no {}\n\n=cut\nsub b { q(sub no {) }',
    'a, b',
  ],
  [
    'a.py',
    'class A:\n  def a(self,\nx):\n    """\ndef no(): pass"""\n# c\n    def b(): pass\ndef é(): pass',
    'A, >a, >>b, é',
  ],
  [
    'a.rb',
    'module M\n  def self.a?\n    <<~X\n    def no\n    X\n  rescue\n  end\n  def b; %w(def no) end\nend\ndef c = 1',
    'M, >self.a?, >b, c',
  ],
  [
    'a.sh',
    "a() {\n  cat <<-'E'\nno() {\n\tE\n  echo ${#x} \\'\n}\nb-c ()\n(\n:\n)\nx=()",
    'a, b-c',
  ],
  ['a.tcl', 'namespace eval n {\n proc a {x} {\n # proc no {} {}\n }\n}\nproc b {} {}', 'n, >a, b'],
  [
    'a.lua',
    'function M.a() if x then s = [[function no()]] end\n local b = function() end end\nfunction M:c() end',
    'M.a, >b, M:c',
  ],
  [
    'a.pas',
    '{ procedure no; }\nprocedure A;\n function B: Integer; begin end;\nbegin case x of 1: end end;\nprocedure T.C; begin end;',
    'A, >B, T.C',
  ],
  [
    'a.f90',
    'module m\ncontains\n real(8) function a(x)\n if (x) then\n end if\n end function\nend module\nsubroutine b\nend',
    'm, >a, b',
  ],
  ['a.f', 'C     SUBROUTINE NO\n      SUBROUTINE A\n      END', 'A'],
  [
    'a.sql',
    '-- create function no()\nCREATE OR REPLACE FUNCTION s.a() AS $$ x; $$;\ncreate procedure b() begin x; end;',
    's.a, b',
  ],
  ['a.v', 'module m;\n function [7:0] a; endfunction\n task b(x); endtask\nendmodule', 'm, >a, >b'],
  [
    'a.vhd',
    'architecture r of e is\nbegin\n  p: process\n  begin\n  end process;\nend r;',
    'r, >p',
  ],
  [
    'a.vbs',
    "' Sub No\nClass K\nPublic Sub A()\nExit Sub\nEnd Sub\nEnd Class\nFunction B\nEnd Function",
    'K, >A, B',
  ],
  ['a.asm', '; no:\nstart:\n.local:\n nop\nstop: ret', 'start, stop'],
  ['a.ps1', '<# function No {} #>\nfunction Get-A { }', 'Get-A'],
  ['a.el', '(defun a () ?\\( "\n(defun no ())")\n(defmacro b ())', 'a, b'],
  ['a.css', '/* no {} */\n@media print { a[b="{"],\np { x: y } }', '@media print, >a[b="{"], p'],
  [
    'a.html',
    '<!-- <h1>no</h1> --><h1>A <b>&amp;</b> B</h1><p id="x"><h2>C</h2><script>"<h1>no";function d() {}</script><h1>E</h1>',
    'A & B, >x, >C, >>d, E',
  ],
  ['a.md', '---\nkey: 1\n---\nA\n===\n~~~\n# no\n~~~\n## B ##\n#no\n# C#', 'A, >B, C#'],
  ['a.rst', '===\n A\n===\n\nBee\n---\n\nCee\n---', 'A, >Bee, >Cee'],
  ['a.tex', '\\chapter*{A {\\em b}}\n5\\% \\section[s]{C}\n% \\section{no}', 'A {\\em b}, >C'],
  ['Makefile', 'A := b:c\nL = x \\\n y:z\n.PHONY: all\nall: x\n\techo a: b\n%.o: %.c', 'all, %.o'],
  ['a.toml', '[a]\ns = """\n[no]\n"""\n[[b.c]]', 'a, b.c'],
  ['a.c', '// a \\\nint no() {}\nint b() {}', 'b'],
  ['a.pl', 'sub a {}\n__END__\nsub no {}', 'a'],
  ['a.pl', 'use AutoLoader;\n__END__\nsub a {}', 'a'],
  ['a.tcl', 'set s "\nproc no {} {}\n"\nproc a {} {}', 'a'],
  ['a.lua', 'local a = t.a or function() end\nx = f(function() end)\nb = function() end', 'a, b'],
  ['a.diff', '--- a/x\n+++ b/x\n@@ -1,2 +1,2 @@\n\n--- no\n+++ no\n--- a/y\n+++ b/y', 'x, y'],
  ['a.yml', 'a:\n  no: 1\nb: 2', 'a, b'],
  ['a.diff', 'diff --git a/x b/x\n--- a/x\n+++ b/x\n--- a/y\n+++ /dev/null', 'x, y'],
];

test.each(CASES)('%s lists %j as %s, whatever the line ends', async (file, source, expected) => {
  for (const ending of ['\n', '\r\n', '\r']) {
    expect(await outline(file, source.replaceAll('\n', ending))).toBe(expected);
  }
});

test.each([
  ['a.c', '/* é */\n', 'static int\nname(void)\n{ "}"; }', '\nint x;'],
  ['a.py', '', 'async def name():\n  a\n\n  b', '\n\n# c\nx = 1'],
  ['a.ts', 'x;\n', 'export const name = (a) =>\n  a + 1', ';\ny'],
  ['a.rb', '', 'def name\n  if a\n  end\nend', '\nx'],
  ['a.md', 'é\n\n', '## name\ntext', '\n\n# Next'],
])('%s gives the whole extent and the offset of the name', async (file, before, own, after) => {
  const [entry] = await functions(file, before + own + after);
  expect(entry!.source).toBe(own);
  expect(entry!.nameOffset).toBe(Buffer.from(before + own).indexOf('name'));
});

test('kinds tell methods and prototypes from functions', async () => {
  const entries = await functions('a.cpp', 'struct A { void a() {} int b(); };\nvoid c() {}');
  expect(entries.map(({ kind }) => kind)).toEqual(['class', 'method', 'prototype', 'function']);
});

test('every scanner copes with scraps of any language', async () => {
  const scraps = CASES.flatMap(([, source]) => source.split(/(?<=[ \n])/));
  const soup = fc.array(fc.constantFrom(...scraps), { maxLength: 40, size: 'max' });
  const texts = [[], ...fc.sample(soup, 30)].map((parts) => Text.of(parts.join('')));
  for (const { scanFunctions } of allLanguages()) {
    for (const text of texts) {
      for (const { from, nameOffset, to } of (await scanFunctions?.(text, UNWATCHED)) ?? []) {
        const offsets = [0, from, nameOffset, to, text.length];
        expect(offsets, text.string()).toEqual(offsets.toSorted((a, b) => a - b));
      }
    }
  }
}, 30_000);

const LARGE = 'int f(void) { return 1; }\n'.repeat(20_000);

test('a large file is scanned whole', async () => {
  expect(await functions('a.c', LARGE)).toHaveLength(20_000);
}, 20_000);

test('a scan can be cancelled', async () => {
  const { text, language } = open('a.c', LARGE);
  const scan = language.scanFunctions!(text, { signal: AbortSignal.timeout(10), progress() {} });
  await expect(scan).rejects.toThrow(Cancelled);
});
