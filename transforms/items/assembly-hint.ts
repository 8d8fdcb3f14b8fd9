import { AXES, length, pointAt, subtract, type Vec3, vec3 } from '../../src/math/vector.js';
import type { Draft } from '../asset/draft.js';
import { type Matrix, transformPoint } from '../matrix.js';
import { count } from '../wording.js';
import { groupNodes } from './group-nodes.js';
import type { Item } from './item.js';
import type { Survey } from './survey-scene.js';

type Bounds = [low: Vec3, high: Vec3];

/** A hint needs no proof, so only so many parts and vertices are looked at. */
const MOST_PARTS = 200;
const MOST_VERTICES = 2000;
/** Parts this close, as a share of the smaller one's size, count as touching: a drawer has some play. */
const PLAY = 0.02;

/** A line that suggests `--items top`, if that would keep together parts that touch now and are about to be parted. */
export function assemblyHint(draft: Draft, survey: Survey, items: readonly Item[]): string | undefined {
	const itemOfNode = new Map<number, Item>();
	for (const item of items) for (const node of item.group.meshNodes) itemOfNode.set(node, item);
	for (const { roots, meshNodes } of groupNodes(draft, survey, { by: 'top' })) {
		const parts = [...new Set(meshNodes.flatMap((node) => itemOfNode.get(node) ?? []))];
		if (parts.length < 2) continue;
		const boxes = parts.slice(0, MOST_PARTS).map(roughBounds);
		if (!boxes.some((a, i) => boxes.some((b, j) => j < i && touch(a, b)))) continue;
		return (
			`${draft.describe(roots[0])} looks like an assembly, and its ${count(parts.length, 'part')} will be packed ` +
			`separately. To keep it whole, use --items top (in code, items: 'top').`
		);
	}
	return undefined;
}

function roughBounds({ shape: { positions, matrix }, pivot }: Item): Bounds {
	const [low, high]: Bounds = [[...pivot], [...pivot]];
	const step = Math.ceil(positions.length / 3 / MOST_VERTICES);
	for (let vertex = 0; vertex < positions.length / 3; vertex += step) {
		const point = transformPoint(matrix as Matrix, pointAt(positions, vertex));
		for (const k of AXES) {
			if (point[k] < low[k]) low[k] = point[k];
			if (point[k] > high[k]) high[k] = point[k];
		}
	}
	return [low, high];
}

function touch(a: Bounds, b: Bounds): boolean {
	const gap = vec3((k) => Math.max(0, a[0][k] - b[1][k], b[0][k] - a[1][k]));
	return length(gap) <= PLAY * Math.min(length(subtract(a[1], a[0])), length(subtract(b[1], b[0])));
}
