import { expect, test } from 'vitest';
import { problemsIn } from '../../../src/scripting/unix/problems.ts';

test.each([
  ['syntax error at /a b.pl line 3, near "x at y"', ['/a b.pl:3 syntax error, near "x at y"']],
  ['stopped at once at a.pl line 2, <STDIN> line 9.', ['a.pl:2 stopped at once']],
  ["a.sh: line 2: syntax error near `)'\na.sh: line 2: `echo )'", ["a.sh:2 syntax error near `)'"]],
  ['a.sh: 4: nope: not found', ['a.sh:4 nope: not found']],
  ['ruby: a.rb:5: syntax error found (SyntaxError)', ['a.rb:5 syntax error found (SyntaxError)']],
  [
    "a.rb:2:in `f': no (RuntimeError)\n\tfrom a.rb:5:in `<main>'",
    ["a.rb:2 in `f': no (RuntimeError)", "a.rb:5 called in `<main>'"],
  ],
  [
    'PHP Fatal error:  Uncaught Exception: no in a.php:4\nStack trace:\n  thrown in a.php on line 4',
    ['a.php:4 Fatal error: Uncaught Exception: no'],
  ],
  [
    'PHP Parse error:  bad in a.php on line 7\nParse error: bad in a.php on line 7',
    ['a.php:7 Parse error: bad'],
  ],
  [
    'Traceback (most recent call last):\n  File "a.py", line 9, in <module>\n    f()\n' +
      '  File "b.py", line 2, in f\n    1 / 0\nZeroDivisionError: no',
    ['b.py:2 ZeroDivisionError: no', 'a.py:9 ZeroDivisionError: no (called in <module>)'],
  ],
  [
    'file:///a%20b.mjs:2\nf();\n^\n\nTypeError: no\n    at file:///a%20b.mjs:2:1\n' +
      '    at run (node:internal/x:1:1)\n    at g (/c.js:4:3)',
    ['/a b.mjs:2 TypeError: no', '/c.js:4 TypeError: no'],
  ],
  ['all is well', []],
])('%j tells of %j', (output, expected) => {
  const found = problemsIn(output).map(({ path, line, message }) => `${path}:${line} ${message}`);
  expect(found).toEqual(expected);
});
