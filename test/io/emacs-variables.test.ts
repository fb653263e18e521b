import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { emacsVariables } from '../../src/io/emacs-variables.ts';

const OPENER = 'Local ' + 'Variables:';

test.each([
  ['// -*- C++ -*-', { mode: 'C++' }],
  ['#!/bin/sh\r# -*- Mode: sh; tab-width:4; -*-', { mode: 'sh', 'tab-width': '4' }],
  ['-*- title: "a; \\"b\\""; eval: (delete-file "x") -*-', { title: 'a; "b"' }],
  ['one\n-*- mode: c -*-', {}],
  [`/* ${OPENER} */\r\n/* mode: c */\r\n/* mode: auto-fill */\r\n/* End: */`, { mode: 'c' }],
  [`-*- tab-width: 2 -*-\n# ${OPENER}\n# tab-width: 8\n# End:\n`, { 'tab-width': '8' }],
  [`# ${OPENER}\n# command: "make \\\n# all"\n# End:`, { command: 'make all' }],
  [`# ${OPENER}\n# tab-width: 8\n`, {}],
  [`# ${OPENER}\n# tab-width: 8\n# End:\n\f\nlater page`, {}],
  [`# ${OPENER}\n# tab-width: 8\n# End:\n${'far '.repeat(800)}`, {}],
])('file variables, case %#', (source, expected) => {
  expect(Object.fromEntries(emacsVariables(Text.of(source)))).toEqual(expected);
});
