import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Replaces what stands between each part's `<!-- NAME -->` and `<!-- /NAME -->`, and formats the page. */
export function updatePage(path: string, parts: Record<string, string>): void {
	let page = readFileSync(path, 'utf8');
	for (const [name, markdown] of Object.entries(parts)) {
		const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
		const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
		if (start < 0 || end < start) throw new Error(`${path} needs ${opening} and then ${closing}.`);
		page = `${page.slice(0, start)}${opening}\n${markdown}\n${page.slice(end)}`;
	}
	const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
	const args = [biome, 'format', '--stdin-file-path=docs/page.md'];
	writeFileSync(path, execFileSync(process.execPath, args, { cwd: ROOT, input: page }));
}
