// Refuses, before any shape is prepared, what the engine has not the memory or the precision for.

import { PackError } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import type { OptionLabel, ResolvedOptions } from '../api/options.js';
import type { PackItem, PackMesh } from '../api/types.js';
import { itemLabel } from '../shapes/mesh-library.js';
import { countDistinctVertices } from './count-vertices.js';
import { roughly } from './item-sizes.js';

function refuse(problem: string): never {
	throw new PackError('LIMIT_EXCEEDED', problem);
}

const grouped = (amount: number): string => amount.toLocaleString('en-US');

/** `meshes` has one entry for each distinct shape. */
export function checkVertices(meshes: readonly PackMesh[]): void {
	let listed = 0;
	for (const { positions, indices } of meshes) {
		const count = positions.length / 3;
		if (count > LIMITS.vertices) {
			refuse(`A shape has ${grouped(count)} vertices, and the limit is ${grouped(LIMITS.vertices)}.`);
		}
		listed += Math.min(count, indices?.length ?? count);
	}
	if (listed <= LIMITS.distinctVertices) return;
	let left: number = LIMITS.distinctVertices;
	for (const mesh of meshes) {
		left -= countDistinctVertices(mesh, left);
		if (left >= 0) continue;
		refuse(
			`The shapes have more than the limit of ${grouped(LIMITS.distinctVertices)} distinct vertices. Simplify them.`,
		);
	}
}

export function checkLengths(
	items: readonly PackItem[],
	sizes: readonly number[],
	{ container, cartons = [], clearance, padding }: ResolvedOptions,
	label: OptionLabel,
): void {
	// An item of no size is refused later, for having no area.
	const bySize = [...sizes.keys()].filter((item) => sizes[item] !== 0).sort((a, b) => sizes[a] - sizes[b]);
	if (!bySize.length) return;
	const [smallest, largest] = [bySize[0], bySize[bySize.length - 1]];
	const nameOf = (item: number): string => itemLabel(items[item], item);
	const checkRange = (what: string, length: number): void => {
		if (length >= LIMITS.shortestLength && length <= LIMITS.longestLength) return;
		const range = `${LIMITS.shortestLength} and ${LIMITS.longestLength} scene units`;
		refuse(`${what} is ${roughly(length)}, and must be between ${range}.`);
	};
	const checkRatio = (what: string, length: number, limit: number, advice = ''): void => {
		if (length <= limit * sizes[largest]) return;
		const most = `${grouped(limit)} times the size of the largest item, which is ${roughly(sizes[largest])}`;
		refuse(`${what} is ${roughly(length)}, and the limit is ${most}.${advice}`);
	};

	for (const item of [largest, smallest]) checkRange(`The size of ${nameOf(item)}`, sizes[item]);
	if (sizes[largest] > LIMITS.sizeRatio * sizes[smallest]) {
		const ratio = `${roughly(sizes[largest] / sizes[smallest])} times that of ${nameOf(smallest)}`;
		const advice = 'Check their scales, or leave one out';
		refuse(`The size of ${nameOf(largest)} is ${ratio}, and the limit is ${grouped(LIMITS.sizeRatio)}. ${advice}.`);
	}
	checkRatio(label('clearance'), clearance, LIMITS.gapRatio);
	checkRatio(label('padding'), padding, LIMITS.gapRatio);
	const boxes = [
		{ what: `A side of ${label('container')}`, size: container, advice: ' For no limit, write "auto".' },
		...cartons.map(({ name, size }) => ({ what: `A side of carton ${JSON.stringify(name)}`, size, advice: '' })),
	];
	for (const { what, size, advice } of boxes) {
		for (const side of size) {
			if (side === 'auto') continue;
			checkRatio(what, side, LIMITS.sideRatio, advice);
			checkRange(what, side);
		}
	}
}
