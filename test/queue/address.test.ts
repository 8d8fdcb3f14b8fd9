import { expect, onTestFinished, test, vi } from 'vitest';
import { parseAddress } from '../../cli/queue/address.js';
import { runCommand } from '../../cli/run-command.js';

test.each([
	['redis://queue.example', 'redis://queue.example:6379', { host: 'queue.example', port: 6379, db: 0 }],
	['redis://:a%2Fb@[::1]:7000/3', 'redis://[::1]:7000/3', { host: '::1', port: 7000, db: 3, password: 'a/b' }],
	[
		'rediss://me:p@ss@queue.example:1/\n',
		'rediss://queue.example:1',
		{ host: 'queue.example', port: 1, db: 0, username: 'me', password: 'p@ss', tls: { servername: 'queue.example' } },
	],
])('%s is read, also from a variable', (url, shown, options) => {
	vi.stubEnv('PACK_TEST_URL', url);
	onTestFinished(() => vi.unstubAllEnvs());
	expect([parseAddress(url), parseAddress('env:PACK_TEST_URL')]).toEqual(Array(2).fill({ shown, options }));
});

test.each([
	'',
	'secret@host',
	'https://:secret@host',
	'env:redis://:secret@host',
	'redis://',
	'redis://secret@host',
	'redis://:secret/x@host',
	'redis://me:12#secret@host',
	'redis://:secret%@host',
	'redis://host?password=secret',
])('%j is refused, and not repeated', (url) => {
	expect(() => parseAddress(url)).toThrow(/^--queue must be redis:(?!.*secret)/);
});

test.each([
	['--worker', 'needs --queue'],
	['--worker --queue env:PACK_TEST_UNSET', 'PACK_TEST_UNSET of --queue is not set'],
	['--worker --queue x --effort fast', 'Give --effort to the batch'],
	['--worker --queue x --threads 0', '--threads must be'],
	['--worker --queue x orders.csv', 'takes no files'],
	['--worker redis://:secret@host', 'must follow --queue'],
	['orders.csv redis://:secret@host', 'must follow --queue'],
	['in.glb out.glb --queue x', '--queue needs a batch'],
])('%s is refused', async (args, message) => {
	const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
	onTestFinished(() => write.mockRestore());
	expect(await runCommand(args.split(' '))).toBe(1);
	expect(write.mock.calls).toEqual([[expect.stringContaining(message)]]);
	expect(write.mock.calls.join()).not.toContain('secret');
});
