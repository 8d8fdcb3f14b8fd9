// The names start with `gen-`, which tells these cases from sets of real models such as `kitchen-100`.
import { placementMatrix, SETS } from '../../fixtures/sets.js';
import { ball, mapped } from '../../fixtures/shapes/index.js';
import type { PackItem } from '../../src/api/types.js';
import { scale } from '../../src/math/vector.js';
import { type BenchCase, caseOf } from './case.js';

type SetName = keyof typeof SETS;

const PEBBLES = 10;
const TRIANGLE_COUNTS = [1e4, 1e5, 1e6, 1e7];

export const setCases = (counts: number[], sets = Object.keys(SETS) as SetName[]): BenchCase[] =>
	sets.flatMap((set) => counts.map((count) => caseOf(`gen-${set}-${count}`, () => SETS[set](count))));

/** Distinct lumpy balls, with about this many triangles between them. */
function pebbles(triangles: number): PackItem[] {
	const sphere = ball({ segments: Math.round(Math.sqrt(triangles / PEBBLES)) });
	return Array.from({ length: PEBBLES }, (_, k) => ({
		...mapped(sphere, ([x, y, z]) => scale([x, 0.7 * y, 0.85 * z], 1 + 0.2 * Math.sin(7 * x + k) * Math.cos(6 * z))),
		matrix: placementMatrix([1.5 * k, 0, 0]),
	}));
}

export const triangleCases = (): BenchCase[] =>
	TRIANGLE_COUNTS.map((count) => caseOf(`gen-triangles-${count}`, () => pebbles(count)));
