import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { itemsToDocument } from '../fixtures/document.js';
import { SETS } from '../fixtures/sets.js';

export interface BenchCase {
	name: string;
	file: string;
}

const GENERATED_COUNTS = [10, 100];

export async function casesIn(folder: string, wanted: RegExp): Promise<BenchCase[]> {
	return (await readdir(folder))
		.filter((file) => /\.glb$/i.test(file))
		.map((file) => ({ name: file.slice(0, -'.glb'.length), file: join(folder, file) }))
		.filter(({ name }) => wanted.test(name))
		.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** Writes each seeded set, in two sizes, to `folder`. */
export async function generateCases(folder: string, wanted: RegExp): Promise<BenchCase[]> {
	for (const [set, generate] of Object.entries(SETS)) {
		for (const count of GENERATED_COUNTS) {
			const name = `${set}-${count}`;
			if (wanted.test(name)) await new NodeIO().write(join(folder, `${name}.glb`), itemsToDocument(generate(count)));
		}
	}
	return casesIn(folder, wanted);
}
