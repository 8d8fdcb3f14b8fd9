import { sumOf } from '../api/weights.js';
import { IDENTITY } from '../math/quaternion.js';
import { vec3 } from '../math/vector.js';
import { containerVolume } from '../model/container.js';
import { downOf } from '../model/frame.js';
import { gapIn } from '../model/gaps.js';
import { embedLayout, emptyLayout, type Packing, renumberSteps } from '../model/layout.js';
import { placedValue } from '../model/objective.js';
import type { Problem } from '../model/problem.js';
import { type Division, deal } from './sections.js';

/**
 * Sets the sections' packings side by side, in rows that come out about equally long. Each was proven in a box of its own,
 * so the whole is a packing too. But its items may have leant on walls that are gone, so none is known to stand.
 */
export function joinSections(
	problem: Problem,
	{ along, across, counts, members }: Division,
	packings: Packing[],
): Packing {
	const [down, gap] = [downOf(problem.container), gapIn(problem)];
	const sideOf = (section: number, axis: number): number => packings[section].extent[axis];
	const rows = deal(
		[...packings.keys()].sort((a, b) => sideOf(b, along) - sideOf(a, along)),
		counts[across],
	);
	const widthOf = (row: number[], axis: number): number => Math.max(...row.map((section) => sideOf(section, axis)));
	const extent = vec3((axis) => widthOf(rows.flat(), axis));
	extent[along] = Math.max(...rows.map((row) => sumOf(row, (section) => sideOf(section, along) + gap) - gap));
	extent[across] = sumOf(rows, (row) => widthOf(row, across) + gap) - gap;

	const layout = emptyLayout(problem.items.length, extent);
	const corner = vec3((axis) => -extent[axis] / 2);
	for (const row of rows) {
		corner[along] = -extent[along] / 2;
		for (const section of row) {
			const own = packings[section].extent;
			const shift = vec3((k) => (down[k] ? (down[k] * (extent[k] - own[k])) / 2 : corner[k] + own[k] / 2));
			embedLayout(layout, packings[section], members[section], shift);
			corner[along] += own[along] + gap;
		}
		corner[across] += widthOf(row, across) + gap;
	}
	const steps = rows.flat().flatMap((section) => renumberSteps(packings[section].loading ?? [], members[section]));
	const loads = Array<number>(problem.items.length).fill(0);
	for (const [section, items] of members.entries())
		for (const [k, item] of items.entries()) loads[item] = packings[section].loads?.[k] ?? 0;
	return {
		...layout,
		toScene: problem.container.toScene ?? IDENTITY,
		volume: containerVolume(problem.container, extent),
		value: placedValue(problem, layout),
		loading: problem.container.loadFrom && steps.map(({ holdUntil: _, ...step }) => step),
		unstable: problem.support === 'stable' ? [...layout.present.keys()].filter((item) => layout.present[item]) : [],
		loads: packings.some((packing) => packing.loads) ? loads : undefined,
	};
}
