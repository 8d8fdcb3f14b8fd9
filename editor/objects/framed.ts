// A box is packed at the origin. Its frame, a rigid matrix, carries the result to where the box stands.
import { Matrix4, Quaternion, Vector3 } from 'three';
import { PackError } from '../../src/api/errors.js';
import { resolveOptions } from '../../src/api/options.js';
import type { PackLayout, PackMeshesOptions, PackModel } from '../../src/api/types.js';
import type { Quat } from '../../src/math/quaternion.js';
import type { Vec3 } from '../../src/math/vector.js';
import type { PackReport } from '../../transforms/report.js';
import { insideOf } from './box-inside.js';
import type { Cast } from './cast.js';
import type { PackObjectsOptions } from './types.js';

/** `place` is what the engine is told of the container. */
export function frameOf(
	{ box, items, still, models }: Cast,
	options: PackObjectsOptions,
): { frame?: Matrix4; place: Pick<PackMeshesOptions, 'container' | 'origin'> } {
	const origin = originOf(options);
	if (box) {
		const { size, frame } = insideOf(box, new Set([...items, ...still]));
		return { frame, place: { container: size } };
	}
	const container = options.container as PackMeshesOptions['container'];
	// A vessel or a volume is filled where it stands, and the engine refuses an origin beside it.
	if (!origin || models.into.length || models.volume.length) return { place: { container, origin } };
	return { frame: new Matrix4().setPosition(...origin), place: { container, origin: [0, 0, 0] } };
}

function originOf({ origin, unit }: PackObjectsOptions): Vec3 | undefined {
	if (origin === undefined) return undefined;
	if (typeof origin !== 'object' || !origin || Array.isArray(origin)) {
		return resolveOptions({ origin: origin as PackMeshesOptions['origin'], unit }).origin;
	}
	const { x, y, z } = origin as Vector3;
	if (![x, y, z].every(Number.isFinite)) throw new PackError('INVALID_OPTION', 'origin must have a finite x, y and z.');
	return [x, y, z];
}

/** The obstacles as the box at the origin sees them. */
export function obstaclesIn(frame: Matrix4, { obstacles = [] }: PackMeshesOptions): PackModel[] {
	const inverse = frame.clone().invert();
	return [obstacles].flat().map(({ matrix, ...mesh }) => {
		const world = matrix ? new Matrix4().fromArray(matrix) : new Matrix4();
		return { ...mesh, matrix: world.premultiply(inverse).elements };
	});
}

/** The poses and containers of a layout, moved as a whole. */
export function carried<Layout extends PackLayout>(layout: Layout, frame: Matrix4 | undefined): Layout {
	if (!frame) return layout;
	const turn = new Quaternion().setFromRotationMatrix(frame).normalize();
	const moved = (point: Vec3): Vec3 => new Vector3().fromArray(point).applyMatrix4(frame).toArray();
	const turned = (rotation: Quat): Quat => new Quaternion().fromArray(rotation).premultiply(turn).toArray();
	return {
		...layout,
		poses: layout.poses.map(({ translation, rotation }) => ({
			translation: moved(translation),
			rotation: turned(rotation),
		})),
		containers: layout.containers.map((each) => ({
			...each,
			position: moved(each.position),
			rotation: turn.toArray(),
		})),
	};
}

/** The report of a carried layout, with the box at the origin again. */
export function reportAtOrigin(report: PackReport, { poses, containers }: PackLayout): PackReport {
	return {
		...report,
		items: report.items.map((item, id) => ({ ...item, ...poses[id] })),
		containers: report.containers.map(({ rotation: _, ...each }, k) => ({ ...each, position: containers[k].position })),
	};
}
