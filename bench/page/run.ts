// `npm run bench:docs`
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { savedRuns } from '../saved-runs.js';
import { partsOf } from './parts.js';
import { updatePage } from './update-page.js';

const USAGE = `Usage: npm run bench:docs -- FOLDER [--print] [--docs FOLDER]

Writes the tables and plots of benchmarks.md and copies.md from the runs that npm run bench -- --out FOLDER saved.
A table that has no runs stays as it is. Runs with options that were passed on are not used.

  --print        Only print the tables
  --docs FOLDER  Where the pages are (default: docs)`;

function writeDocs(folder: string, docs: string, onlyPrint?: boolean): void {
	const pages = Object.entries(partsOf(savedRuns(folder))).filter(([, parts]) => Object.keys(parts).length);
	if (!pages.length) throw new Error(`${folder} has no runs for any table.`);
	for (const [page, parts] of pages) {
		const texts = Object.entries(parts).map(([name, { markdown }]) => [name, markdown]);
		if (onlyPrint) {
			for (const [name, markdown] of texts) console.log(`## ${name}\n\n${markdown}\n`);
			continue;
		}
		updatePage(join(docs, page), Object.fromEntries(texts));
		mkdirSync(join(docs, 'images'), { recursive: true });
		for (const [file, svg] of Object.values(parts).flatMap(({ images = {} }) => Object.entries(images)))
			writeFileSync(join(docs, 'images', file), svg);
		console.log(`${page}: wrote ${Object.keys(parts).join(', ')}`);
	}
}

try {
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: { print: { type: 'boolean' }, docs: { type: 'string' }, help: { type: 'boolean' } },
	});
	if (values.help) console.log(USAGE);
	else if (positionals.length !== 1) throw new Error(USAGE);
	else writeDocs(positionals[0], values.docs ?? fileURLToPath(new URL('../../docs', import.meta.url)), values.print);
} catch (error) {
	console.error((error as Error).message);
	process.exitCode = 1;
}
