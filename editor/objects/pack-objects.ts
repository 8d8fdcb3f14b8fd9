import type { Object3D } from 'three';
import type { Session } from '../../src/runtime/session.js';
import { planObjects } from './plan-objects.js';
import { applyChange, revertChange } from './scene-change.js';
import type { ObjectPacking, PackObjectsOptions } from './types.js';

/**
 * Packs three.js objects, each with its descendants as one rigid piece. Each instance of an `InstancedMesh` is a piece
 * of its own. The search runs in workers, and nothing changes until `apply` is called.
 *
 * @example
 * ```ts
 * const packing = await packObjects(shelf.children, { clearance: '5mm' });
 * packing.apply();
 * scene.add(...packing.containers);
 * ```
 */
export function packObjects(objects: Iterable<Object3D>, options: PackObjectsOptions = {}): Promise<ObjectPacking> {
	return packObjectsIn(undefined, objects, options);
}

export async function packObjectsIn(
	session: Session | undefined,
	objects: Iterable<Object3D>,
	options: PackObjectsOptions,
): Promise<ObjectPacking> {
	const { change, ...plan } = await planObjects(session, objects, options);
	let isApplied = false;
	return {
		...plan,
		apply(): void {
			if (!isApplied) applyChange(change);
			isApplied = true;
		},
		revert(): void {
			if (isApplied) revertChange(change);
			isApplied = false;
		},
	};
}
