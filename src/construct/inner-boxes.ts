// A first layout on a site: the items' boxes go into the site's inner boxes, one after another.
import { sumOf } from '../api/weights.js';
import { sizeOf } from '../geometry/bounds.js';
import { cubeRoot } from '../math/roots.js';
import { product, type Vec3, vec3 } from '../math/vector.js';
import { isClosed, openAxes } from '../model/container.js';
import { embedLayout, emptyLayout, type Layout } from '../model/layout.js';
import { boxVolumeOf, type Problem } from '../model/problem.js';
import { inEmptyBox } from '../model/room.js';
import { boxInLayout, ontoFloorOf, type Site } from '../model/site.js';

/** An open container's volume grows by this factor, at most so often, until it holds all. */
const GROWTH = { factor: 1.15, steps: 40 };

/** Packs these items into an empty box, with this share of the work. */
type PackBox = (box: Problem, items: number[], share: number) => Layout;

/** `start` has filled the first box. */
export function inInnerBoxes(problem: Problem, items: number[], start: Layout | undefined, pack: PackBox): Layout {
	const { container } = problem;
	if (isClosed(container)) return fill(problem, container.limits, items, start, pack, 1);
	let volume = Math.max(
		sumOf(items, (item) => boxVolumeOf(problem.items[item])),
		1e-3,
	);
	for (let step = 0; ; step++, volume *= GROWTH.factor) {
		const layout = fill(problem, extentFor(problem, volume), items, undefined, pack, 0);
		if (step === GROWTH.steps || items.every((item) => layout.present[item])) return layout;
	}
}

/** About a cube, as far as the fixed sides and the items allow. */
function extentFor({ container }: Problem, volume: number): Vec3 {
	const { limits, forcedSide } = container;
	const rest = volume / product(vec3((axis) => (limits[axis] < Infinity ? limits[axis] : 1)));
	const side = [rest, Math.sqrt(rest), cubeRoot(rest)][openAxes(container).length - 1];
	return vec3((axis) => (limits[axis] < Infinity ? limits[axis] : Math.max(side, 1.001 * forcedSide)));
}

function fill(
	problem: Problem,
	extent: Vec3,
	items: number[],
	start: Layout | undefined,
	pack: PackBox,
	share: number,
): Layout {
	const site = problem.container.site as Site;
	const ids = [...problem.items.keys()];
	const layout = emptyLayout(ids.length, extent);
	if (start) embedLayout(layout, start, ids);
	const boxes = site.innerBoxes.slice(start ? 1 : 0).flatMap((box) => boxInLayout(site, extent, box) ?? []);
	const volume = sumOf(boxes, (box) => product(sizeOf(box)));
	for (const box of boxes) {
		const plain = inEmptyBox(problem, sizeOf(box));
		const left = items.filter((item) => !layout.present[item] && plain.items[item].orientations.length);
		if (!left.length) continue;
		const packed = pack(plain, left, (share * product(sizeOf(box))) / volume);
		embedLayout(layout, packed, ids, ontoFloorOf(box, packed.extent));
	}
	return layout;
}
