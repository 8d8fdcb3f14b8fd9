// The published instances, and the results that others have reached on them.
import { type BenchCase, caseOf } from './case.js';
import { type Instance, instanceFolder, readInstance } from './esicup.js';

interface Published extends Instance {
	/** The least volume in Romanova et al. 2018 (doi:10.1016/j.ejor.2018.01.025, section 6). */
	romanova?: number;
	/** The least height of JonasTollenaere/sparrow-3d at bf9babf, on the instance's base. */
	sparrow?: { base: [number, number]; height: number };
}

/** The convex instances take hulls, because two of their face lists are faulty. */
export const PUBLISHED: Record<string, Published> = {
	'stoyan-20': {
		file: 'Stoyan et al. 2004/Example2.json',
		romanova: 27_433,
		sparrow: { base: [35, 30], height: 23.82 },
	},
	'stoyan-40': {
		file: 'Stoyan et al. 2004/Example4.json',
		romanova: 53_159,
		sparrow: { base: [35, 30], height: 43.04 },
	},
	'liu-36': { file: 'Liu et al. 2015/Experiment1.json', romanova: 10_462, sparrow: { base: [20, 20], height: 22 } },
	'convex-80': {
		file: 'Stoyan et al. 2004/Example1.json',
		isConvex: true,
		romanova: 81_795,
		sparrow: { base: [45, 45], height: 50.37 },
	},
	'convex-98': { file: 'Stoyan et al. 2005/Example1.json', isConvex: true, each: 14, romanova: 23_113 },
	'egeblad-75': { file: 'Egeblad et al. 2009/Merged5.json', sparrow: { base: [25.649, 25.649], height: 23.01 } },
};

/** Compared by its height only. */
const CHESS: Published = {
	file: 'Lamas-Fernandez, C. et al. 2022/Chess.json',
	sparrow: { base: [50, 50], height: 99.45 },
};

export const ON_BASES: Record<string, Published> = { ...PUBLISHED, 'chess-32': CHESS };

function reader(checkout?: string): (name: string, instance: Instance, options?: string[]) => BenchCase {
	if (!checkout)
		throw new Error('The published instances need --esicup FOLDER, a clone of https://github.com/ESICUP/datasets.');
	const folder = instanceFolder(checkout);
	return (name, instance, options) => caseOf(name, () => readInstance(folder, instance), options);
}

export function volumeCases(checkout?: string): BenchCase[] {
	const read = reader(checkout);
	return Object.entries(PUBLISHED).map(([name, instance]) => read(name, instance));
}

export function heightCases(checkout?: string): BenchCase[] {
	const read = reader(checkout);
	return Object.entries(ON_BASES).flatMap(([name, { sparrow, ...instance }]) =>
		sparrow ? read(name, instance, ['--container', sparrow.base.join(',auto,')]) : [],
	);
}
