import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HostOptions } from '../../../../src/io/remote/sftp/config-file.ts';
import { writeFiles } from '../../../support/scratch.ts';

function optionsFrom(config: string, others = {}, user?: string) {
  writeFiles(join(homedir(), '.ssh'), { config, ...others });
  return new HostOptions({ scheme: 'sftp', host: 'box', user, port: undefined });
}

test.each([
  'Host box\nPort 7\nHost *\nPort 8',
  '\ufeffhost=a b?x\r\n  PORT = "7" # seven\r\n',
  'Host * !box\nPort 8\nHost *\nPort 7',
  'HostName %h.example\nMatch host box.example originalhost box\nPort 7',
  'Match !host box\nPort 8\nMatch all\nPort 7',
  'Match exec "test %h = other"\nPort 8\nMatch exec "test %h = box"\nPort 7',
  'Match final host far\nPort 7\nHost box\nHostName far',
])('%j gives port 7', (config) => {
  expect(optionsFrom(config).port).toBe(7);
});

test('Include takes patterns, applies only in its block, and ends its own blocks', () => {
  const options = optionsFrom('Host other\nInclude never\nHost box\nInclude */*.conf\nUser after', {
    never: 'Port 9',
    'more/a.conf': 'Port 7\nHost other',
    'more/b.conf': 'Port 8',
  });
  expect([options.port, options.user]).toEqual([7, 'after']);
});

test("a URL's user wins, and identity files add up", () => {
  const options = optionsFrom('User them\nIdentityFile "~/a %r"\nIdentityFile %d/b', {}, 'me');
  const paths = options.everyWord('identityfile').map((file) => options.path(file));
  expect(paths).toEqual([join(homedir(), 'a me'), join(homedir(), 'b')]);
});

test('the first kind of proxy rules out the other', () => {
  expect(optionsFrom('ProxyCommand none\nProxyJump gate').text('proxyjump')).toBeUndefined();
});

test('a circle of includes and a bad port are errors', () => {
  expect(() => optionsFrom('Include config')).toThrow('includes itself');
  expect(() => optionsFrom('Port ssh!').port).toThrow('bad Port');
});
