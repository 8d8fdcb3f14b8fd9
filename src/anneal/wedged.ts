// Soft walls let an item lie between them in a pose that is slightly too long. If every small tilt makes it longer, no
// relaxation can ever clear it.
import type { CollisionScene } from '../collision/scene.js';
import { sizeOf } from '../geometry/bounds.js';
import { multiply, normalizeQuat, type Quat } from '../math/quaternion.js';
import { AXES, vec3 } from '../math/vector.js';
import { rotationOf } from '../model/layout.js';

/** The tilts that are tried, in radians. An excess below this `share` of the side may be the search's own error. */
const TILT = { first: 0.03, last: 0.0002, mostSteps: 60, share: 0.001 };
const AROUND = [-1, 0, 1].flatMap((u) => [-1, 0, 1].flatMap((v) => (u || v ? [[u, v]] : [])));

/** Whether the item alone is longer than a fixed side, however it is tilted from where it lies. */
export function isWedged(scene: CollisionScene, item: number): boolean {
	const { limits, site } = scene.problem.container;
	if (!scene.present[item] || (site && (!site.isBox || site.trueExtent))) return false;
	const longest = 2 * scene.problem.items[item].radius;
	return AXES.some((axis) => limits[axis] < longest && staysLonger(scene, item, axis, (1 + TILT.share) * limits[axis]));
}

/** A compass search for the least length along the axis. */
function staysLonger(scene: CollisionScene, item: number, axis: number, limit: number): boolean {
	const lengthNow = (): number => sizeOf(scene.triangles.boundsOf(item))[axis];
	const pose = scene.poseOf(item);
	let best = { rotation: rotationOf(pose), length: lengthNow() };
	if (best.length <= limit) return false;
	const tilted = ([u, v]: number[], angle: number): typeof best => {
		const about = vec3((k) => (angle / 2) * [0, u, v][(k - axis + 3) % 3]);
		const rotation: Quat = normalizeQuat(multiply([...about, 1], best.rotation));
		scene.place(item, [...pose.subarray(0, 3), ...rotation]);
		return { rotation, length: lengthNow() };
	};
	let angle = TILT.first;
	for (let step = 0; step < TILT.mostSteps && angle > TILT.last && best.length > limit; step++) {
		const next = AROUND.map((way) => tilted(way, angle)).reduce((a, b) => (b.length < a.length ? b : a));
		if (next.length < best.length) best = next;
		else angle /= 3;
	}
	scene.place(item, pose);
	return best.length > limit;
}
