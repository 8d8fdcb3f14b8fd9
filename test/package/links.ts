import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const proseOf = (file) => readFileSync(file, 'utf8').replace(/^```.*?^```/gms, '');

/** The anchors that GitHub and npm give a page's headings. */
function anchorsOf(file) {
	return [...proseOf(file).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
		heading
			.toLowerCase()
			.replace(/[^\p{L}\p{N} _-]/gu, '')
			.replaceAll(' ', '-'),
	);
}

/** Each link from the README and the manual to another file: where it is, where it leads, and whether that exists. */
export function linksUnder(root) {
	const manual = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
	return ['README.md', ...manual.map((name) => join('docs', name))].flatMap((page) =>
		[...proseOf(join(root, page)).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => {
			const file = path ? join(root, dirname(page), path) : join(root, page);
			const exists = existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));
			return { page, target: relative(root, file), anchor, exists };
		}),
	);
}
