#!/usr/bin/env node
// Format JSON: lays JSON out with two spaces a level. Numbers and strings stay exactly as they were written.
import { readFileSync } from 'node:fs';

const source = readFileSync(0, 'utf8');
try {
  JSON.parse(source);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

let depth = 0;
const newLine = () => `\n${'  '.repeat(depth)}`;
const formatted = source.replace(/"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
  if (token[0] === '"') return token;
  if (token === '{' || token === '[') return (depth++, token + newLine());
  if (token === '}' || token === ']') return (depth--, newLine() + token);
  if (token === ',') return token + newLine();
  return token === ':' ? ': ' : token.replace(/\s/g, '');
});
process.stdout.write(`${formatted}\n`);
