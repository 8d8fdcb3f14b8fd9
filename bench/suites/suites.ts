import { readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import type { BenchCase } from './case.js';
import { capacityCases, copiesCases } from './copies.js';
import { setCases, triangleCases } from './generated.js';
import { heightCases, volumeCases } from './published.js';
import { RECORDS } from './records.js';

/** What a suite runs where the command line does not say. */
interface Defaults {
	/** Efforts, and time limits in seconds. */
	budgets: string[];
	seeds?: number[];
	threads?: string[];
}

export interface Suite extends Defaults {
	name: string;
	/** Whether anyone can get its cases. */
	isPublic: boolean;
	cases: BenchCase[];
}

const SUITES: Record<string, Defaults & { cases(esicup?: string): BenchCase[] }> = {
	heights: { cases: heightCases, budgets: ['10', '60'] },
	volumes: { cases: volumeCases, budgets: ['normal', '10', '60'] },
	records: { cases: () => RECORDS, budgets: ['10', '60'] },
	copies: { cases: copiesCases, budgets: ['normal'], seeds: [0] },
	capacity: { cases: capacityCases, budgets: ['normal'], seeds: [0] },
	generated: { cases: () => setCases([10, 100]), budgets: ['normal'] },
	items: { cases: () => setCases([10, 100, 1000, 10_000], ['mixed']), budgets: ['fast'], seeds: [0] },
	triangles: { cases: triangleCases, budgets: ['fast'], seeds: [0] },
	threads: { cases: () => setCases([100, 1000], ['mixed']), budgets: ['normal'], seeds: [0], threads: ['1', '2'] },
};

const GROUPS = new Map([
	['published', ['heights', 'volumes']],
	['scaling', ['items', 'triangles', 'threads']],
]);

function folderSuite(folder: string): Suite {
	if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
		const known = [...GROUPS.keys(), ...Object.keys(SUITES)].join(', ');
		throw new Error(`"${folder}" is neither a folder nor a suite. The suites are ${known}.`);
	}
	const cases = readdirSync(folder)
		.filter((file) => /.\.glb$/i.test(file))
		.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
		.map((file) => ({ name: file.slice(0, -'.glb'.length), options: [], glb: () => readFile(join(folder, file)) }));
	return { name: `folder-${basename(resolve(folder))}`, isPublic: false, cases, budgets: ['normal'] };
}

/** A word that names no suite is a folder of GLB files. */
export function findSuites(words: string[], wanted: RegExp, esicup?: string): Suite[] {
	const suites = [...new Set(words.flatMap((word) => GROUPS.get(word) ?? word))]
		.map((name) =>
			Object.hasOwn(SUITES, name)
				? { ...SUITES[name], name, isPublic: true, cases: SUITES[name].cases(esicup) }
				: folderSuite(name),
		)
		.map((suite) => ({ ...suite, cases: suite.cases.filter(({ name }) => wanted.test(name)) }))
		.filter(({ cases }) => cases.length);
	if (!suites.length) throw new Error(`There is no matching case in ${words.join(' or ')}.`);
	if (new Set(suites.map(({ name }) => name)).size < suites.length)
		throw new Error('Two of the folders have the same name, so their results would be mixed.');
	return suites;
}
