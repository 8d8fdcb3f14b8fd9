// The figures of Gupta and Raman, measured on their own meshes. Each list has one entry for each of `COUNTS`.
import type { Vec3 } from '../../src/math/vector.js';

export const COUNTS = [10, 30, 60, 100];
export const SET_NAMES = ['kitchen', 'gear', 'block', 'mixed'] as const;
export type SetName = (typeof SET_NAMES)[number];

type Columns<Name extends string> = Record<Name, number[]>;

/** The metrics that both of the paper's result tables list. All but the last two are percentages. */
export type PublishedMetrics = Columns<'efficiency' | 'hull' | 'utilisation' | 'density' | 'hollowness' | 'overlap'>;

/** Table 1. `volume` is the product of the listed sides, and `overlap` a percentage of pairs. */
export const SQUEEZE: Record<SetName, PublishedMetrics & Columns<'volume'>> = {
	kitchen: {
		volume: [2.76, 10.76, 24.9, 31.79],
		efficiency: [55, 45.7, 42.3, 47.3],
		hull: [51.9, 42.8, 38.7, 43.6],
		utilisation: [82.3, 89.1, 91.7, 94.8],
		density: [32.4, 24, 26.3, 27.4],
		hollowness: [0.56, 0.54, 0.53, 0.54],
		overlap: [2.2, 0.2, 0.1, 0.1],
	},
	gear: {
		volume: [1.99, 10.7, 18.08, 22.55],
		efficiency: [63.1, 47.3, 48.7, 51.2],
		hull: [38.5, 28, 28.5, 29.8],
		utilisation: [81.3, 88.7, 90.6, 89.4],
		density: [26.9, 14.9, 15.9, 20.2],
		hollowness: [0.43, 0.41, 0.4, 0.4],
		overlap: [0, 0.2, 0.3, 0.1],
	},
	block: {
		volume: [7.68, 16.45, 35.37, 48.88],
		efficiency: [64.5, 70.9, 67.6, 67.7],
		hull: [60.6, 66.4, 63.3, 63.3],
		utilisation: [88.1, 90.7, 91, 94.6],
		density: [38.6, 51.5, 42.3, 45.7],
		hollowness: [0.88, 0.87, 0.88, 0.86],
		overlap: [0, 0, 0.2, 0.1],
	},
	mixed: {
		volume: [4.66, 11.37, 22.95, 34.25],
		efficiency: [55, 50.2, 47, 45.3],
		hull: [47.6, 42.3, 40.2, 39.8],
		utilisation: [85.8, 89.3, 92.2, 92.5],
		density: [26.3, 27.3, 24.5, 25.3],
		hollowness: [0.63, 0.51, 0.52, 0.54],
		overlap: [0, 0.2, 0.3, 0.2],
	},
};

/** Table 2. `overlap` is a number of pairs. */
export const FIXED: Partial<Record<SetName, PublishedMetrics & { container: Vec3[] }>> = {
	block: {
		container: [
			[2, 1.5, 2],
			[2.5, 3, 2.5],
			[3.3, 2.8, 3.3],
			[4.1, 2.8, 4.1],
		],
		efficiency: [79.8, 71, 66.7, 74.3],
		hull: [74.4, 66.4, 62.4, 69.6],
		utilisation: [73.7, 77.6, 90.2, 80.3],
		density: [43.2, 40.9, 44.6, 44.9],
		hollowness: [0.87, 0.89, 0.88, 0.9],
		overlap: [0, 0, 2, 5],
	},
	gear: {
		container: [
			[1.5, 1, 1.5],
			[2, 1.5, 2],
			[2.5, 1.5, 2.5],
			[3.5, 2.5, 3.5],
		],
		efficiency: [69.9, 60.2, 55.9, 50.7],
		hull: [35.5, 33.6, 31.7, 29.2],
		utilisation: [69, 98.6, 107.9, 58.1],
		density: [17.9, 20.4, 24.6, 11.8],
		hollowness: [0.38, 0.41, 0.41, 0.4],
		overlap: [0, 16, 16, 7],
	},
	kitchen: {
		container: [
			[2, 1, 2],
			[2.8, 1.4, 2.8],
			[3, 1.7, 3],
			[3, 2.7, 3],
		],
		efficiency: [52.7, 51.2, 48.8, 49.9],
		hull: [49, 47, 45.1, 46.1],
		utilisation: [94.2, 89.9, 107.9, 104.8],
		density: [26.7, 29.1, 36.4, 36.4],
		hollowness: [0.58, 0.55, 0.55, 0.56],
		overlap: [0, 0, 4, 26],
	},
};

/** Table 3: mean container volumes. */
export const VOLUMES: Partial<Record<SetName, Columns<'dblf' | 'sa' | 'blfSa' | 'raw'>>> = {
	block: {
		dblf: [4.59, 16.39, 35.08, 60.34],
		sa: [7.6, 26.78, 53.49, 90.68],
		blfSa: [4.59, 16.39, 35.08, 60.34],
		raw: [5.19, 16.18, 33.49, 53.96],
	},
	gear: {
		dblf: [2.24, 8.2, 18.44, 29.6],
		sa: [2.15, 10.35, 25.35, 42.86],
		blfSa: [1.8, 8.2, 18.44, 29.6],
		raw: [1.63, 8.01, 16.07, 24.12],
	},
	kitchen: {
		dblf: [3.47, 13.44, 28.37, 49.38],
		sa: [2.35, 12.33, 36.36, 66.63],
		blfSa: [2.44, 12.98, 28.37, 49.38],
		raw: [3.58, 12.03, 22.16, 36.52],
	},
};

/** Table 4: mean seconds a run. */
export const SECONDS: Columns<'dblf' | 'sa' | 'blfSa' | 'raw'> = {
	dblf: [0.3, 6, 44.8, 202.3],
	sa: [41, 81.9, 140.9, 231.2],
	blfSa: [41.2, 87.9, 185.8, 433.8],
	raw: [40.9, 81.3, 131.1, 239.8],
};

/** Table 5, on 60 kitchen items: volume, overlapping pairs, floating items. */
export const ABLATIONS = {
	Full: [19.12, 2.2, 0.2],
	'No squeeze': [18.32, 4, 1.4],
	'No gravity': [20.74, 0.6, 23.8],
	'No cohesion or centripetal': [19.95, 1.4, 1],
	'No rotation': [19.2, 6.4, 1.4],
};

/** Section 3.4: broadcasting over the loop, by item count. */
export const SPEED_UPS: Record<number, number> = { 10: 3.4, 100: 54 };
