import { length, scale, type Vec3 } from '../math/vector.js';

/** A surface whose holes, seen from any side, are smaller than this share of it counts as the skin of a solid. */
const NEARLY_CLOSED = 0.002;

/** The centre of mass of the solid inside triangles within the unit sphere, or of a thin shell if they enclose none. */
export function centroidOf(points: Float64Array, corners: Uint32Array): Vec3 {
	const [ofSolid, ofShell, opening]: Vec3[] = [0, 1, 2].map(() => [0, 0, 0]);
	let [sixVolumes, twoAreas] = [0, 0];
	const normal: Vec3 = [0, 0, 0];
	for (let first = 0; first < corners.length; first += 3) {
		const [a, b, c] = [3 * corners[first], 3 * corners[first + 1], 3 * corners[first + 2]];
		let signed = 0;
		for (let k = 0, i = 1, j = 2; k < 3; i = j, j = k++) {
			normal[k] =
				(points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
				(points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
			signed += normal[k] * points[a + k];
		}
		const area = length(normal);
		for (let k = 0; k < 3; k++) {
			const sum = points[a + k] + points[b + k] + points[c + k];
			ofSolid[k] += (sum * signed) / 4;
			ofShell[k] += (sum * area) / 3;
			opening[k] += normal[k];
		}
		sixVolumes += signed;
		twoAreas += area;
	}
	// Volumes that cancel each other put the quotient anywhere.
	const isSolid = length(opening) < NEARLY_CLOSED * twoAreas && Math.abs(sixVolumes) > Math.max(1e-9, length(ofSolid));
	return isSolid ? scale(ofSolid, 1 / sixVolumes) : scale(ofShell, 1 / (twoAreas || 1));
}
