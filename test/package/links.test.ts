import { readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { expect, test } from 'vitest';
import { inProject } from '../cli/run-bin.js';
import { linksUnder } from './links.js';

test('every link of the README and the manual leads to a file and a heading that are installed', () => {
	const { files } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
	const installed = [...files, 'README.md', 'LICENSE'];
	const links = linksUnder(inProject(''));
	expect(links.length).toBeGreaterThan(20);
	expect(links.filter(({ exists, target }) => !exists || !installed.includes(target.split(sep)[0]))).toEqual([]);
});
