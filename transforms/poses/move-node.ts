import { multiply, normalizeQuat, quatOf } from '../../src/math/quaternion.js';
import { subtract, type Vec3 } from '../../src/math/vector.js';
import type { AssetNode } from '../asset/asset.js';
import type { Draft } from '../asset/draft.js';
import { isWrapper } from '../asset/marks.js';
import {
	axesOf,
	chain,
	inverse,
	isRigid,
	isSingular,
	type Matrix,
	matrixOf,
	NO_TRANSFORM,
	originOf,
	type Trs,
	transformPoint,
} from '../matrix.js';
import { splitAffine } from './split-affine.js';

/** A rigid motion of the world, and the point of the input at which it must hold exactly. */
export interface Motion {
	matrix: Matrix;
	pivot?: Vec3;
	/** The id of the item whose motion it is. */
	item?: number;
}

/** The wrappers right above a node, innermost first. */
export function wrappersOf(draft: Draft, node: number): number[] {
	const wrappers: number[] = [];
	for (let at = draft.parents[node]; at !== undefined && isWrapper(draft.nodes[at]); at = draft.parents[at]) {
		wrappers.push(at);
	}
	return wrappers;
}

/** Inserts an empty node above a node, and above any wrappers it has. */
export function addWrapper(draft: Draft, node: number): number {
	const inner = wrappersOf(draft, node).at(-1) ?? node;
	const wrapper = draft.add();
	const { name } = draft.nodes[node];
	draft.replace(inner, wrapper);
	draft.edit(wrapper, { name: name ? `${name} pose` : 'Pose', children: [inner], extras: { pack: { wrapper: true } } });
	return wrapper;
}

/**
 * Gives a node its motion. `base` is the new world matrix of whatever is above the node and its wrappers.
 * A joint always gets a wrapper, because clips from other files may drive it.
 */
export function moveNode(draft: Draft, node: number, motion: Motion, base: Matrix, isJoint: boolean): void {
	const { transform } = draft.nodes[node];
	const parentWorld = draft.worldOf(draft.parents[node]);
	// What has to stand between `base` and the node's own transform.
	const change = chain(inverse(base), motion.matrix, parentWorld);
	const canTurn = !isJoint && canTakeTurn(draft.nodes[node]);
	const wrappers = wrappersOf(draft, node);
	const turnItself = (by: Matrix): void =>
		draft.edit(node, { transform: moved(transform, by, localPivot(draft.worlds[node], motion)) });

	/** For the wrappers, innermost first. */
	const transforms: Trs[] = [];
	if (isRigid(change)) {
		if (canTurn && !wrappers.length) turnItself(change);
		else transforms.push(moved(NO_TRANSFORM, change, localPivot(parentWorld, motion)));
	} else {
		const { outer, inner } = splitAffine(change);
		if (inner && canTurn) turnItself(matrixOf({ rotation: inner }));
		else if (inner) transforms.push({ ...NO_TRANSFORM, rotation: inner });
		transforms.push(outer);
	}
	while (wrappers.length < transforms.length) wrappers.push(addWrapper(draft, node));
	for (const [i, wrapper] of wrappers.entries()) draft.edit(wrapper, { transform: transforms[i] ?? NO_TRANSFORM });
}

/** Viewers distort a node whose quaternion is not of unit length, so to replace that would change its shape. */
function canTakeTurn({ driven = [], transform }: AssetNode): boolean {
	const isUnit = Math.abs(Math.hypot(...transform.rotation) - 1) < 1e-6;
	return isUnit && !driven.includes('translation') && !driven.includes('rotation');
}

export function localPivot(world: Matrix, { pivot }: Motion): Vec3 {
	return pivot && !isSingular(world) ? transformPoint(inverse(world), pivot) : [0, 0, 0];
}

/**
 * `trs` followed by `change`, which is rigid but for rounding. What is lost to rounding grows with the distance from
 * `pivot`, so a mesh far from its node's origin still lands where it should.
 */
export function moved(trs: Trs, change: Matrix, pivot: Vec3): Trs {
	const rotation = normalizeQuat(multiply(quatOf(axesOf(change)), trs.rotation));
	const exact = chain(change, matrixOf(trs));
	const turned = matrixOf({ rotation, scale: trs.scale });
	const drift = subtract(transformPoint(turned, pivot), subtract(transformPoint(exact, pivot), originOf(exact)));
	return { translation: subtract(originOf(exact), drift), rotation, scale: trs.scale };
}
