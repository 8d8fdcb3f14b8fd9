import { PackError } from '../../src/api/errors.js';
import type { OptionLabel } from '../../src/api/options.js';
import type { PackLayout, PackModel } from '../../src/api/types.js';
import { standingBox, unionOf } from '../../src/geometry/bounds.js';
import type { Draft } from '../asset/draft.js';
import { checkLimits } from '../geometry/check-limits.js';
import { boxAfter, crossedModels } from '../geometry/crossings.js';
import { ShapeBuilder } from '../geometry/shapes.js';
import type { FoundItems } from '../items/item.js';
import { chain, type Matrix, matrixOf } from '../matrix.js';
import { listSome } from '../wording.js';
import { groupOf, modelShapes } from './build-models.js';

/** A sentence that names the meshes which stay put, are no obstacles, and have packed items in them. Or none. */
export function inTheWayNotes(draft: Draft, found: FoundItems, layout: PackLayout, label: OptionLabel): string[] {
	if (!found.bystanders.length) return [];
	const shapes = new ShapeBuilder(draft);
	const bystanders = found.bystanders.flatMap((node) =>
		readable(draft, node, shapes).map((shape) => ({ node, shape })),
	);
	const packed = layout.containers.flatMap(({ items }) =>
		items.map((id) => {
			const { shape } = found.items[layout.copyOf?.[id] ?? id];
			return { ...shape, matrix: chain(matrixOf(layout.poses[id]), shape.matrix as Matrix) };
		}),
	);
	const room = layout.containers.map(({ size, position, rotation }) =>
		boxAfter(standingBox(size), matrixOf({ translation: position, ...(rotation && { rotation }) })),
	);
	const crossed = crossedModels(
		packed,
		bystanders.map(({ shape }) => shape),
		unionOf(room),
	);
	const places = [...new Set(crossed.map((index) => draft.describe(bystanders[index].node)))];
	if (!places.length) return [];
	const advice = `To pack round ${places.length > 1 ? 'them, name them' : 'it, name it'} in ${label('obstacles')}`;
	return [`Packed items overlap what stays in place: ${listSome(places)}. ${advice}.`];
}

/** Packing has no need of these meshes, so one that is damaged or beyond the limits must not stop it. */
function readable(draft: Draft, node: number, shapes: ShapeBuilder): PackModel[] {
	const group = groupOf(draft, node, [node]);
	try {
		checkLimits(draft, [group]);
		return modelShapes(draft, group, shapes);
	} catch (error) {
		if (error instanceof PackError) return [];
		throw error;
	}
}
