// Meshes for products that have sizes and no model.
import { sineAndCosine } from '../math/portable.js';
import type { Vec3 } from '../math/vector.js';
import { PackError } from './errors.js';
import { LENGTH_UNITS, parseContainer } from './lengths.js';
import type { Length, LengthUnit, PackMesh } from './types.js';

/** A multiple of 12, so that cylinders touch flat to flat in square rows and in hexagonal ones. */
const CYLINDER_SIDES = 24;

/** A point of a floor plan. */
export type Corner = [x: number, z: number];

/**
 * A box for `packMeshes`, of a width, a height (up) and a depth. `unit` is the scene's.
 *
 * @example
 * ```ts
 * const tea = { ...boxMesh('10x8x5cm'), weight: '250g' };
 * ```
 */
export function boxMesh(size: readonly [Length, Length, Length] | string, unit: LengthUnit = 'm'): PackMesh {
	const sides = sidesOf(size, unit, 'A box needs three positive lengths, such as 10x8x5cm');
	return prism(outlineOf('box', sides), sides[1]);
}

/** A standing cylinder for `packMeshes`. Its flat sides lie just outside the circle. `unit` is the scene's. */
export function cylinderMesh(diameter: Length, height: Length, unit: LengthUnit = 'm'): PackMesh {
	const sides = sidesOf([diameter, height, diameter], unit, 'A cylinder needs a positive diameter and height');
	return prism(outlineOf('cylinder', sides), sides[1]);
}

/** The corners round the origin, anticlockwise as seen from above. The first side faces +z. */
export function outlineOf(shape: 'box' | 'cylinder', [width, , depth]: Vec3): Corner[] {
	const sides = shape === 'box' ? 4 : CYLINDER_SIDES;
	const [, reach] = sineAndCosine(Math.PI / sides);
	return Array.from({ length: sides }, (_, k): Corner => {
		const [sine, cosine] = sineAndCosine(((2 * k - 1) * Math.PI) / sides);
		return [Math.fround(((sine / reach) * width) / 2), Math.fround(((cosine / reach) * depth) / 2)];
	});
}

function sidesOf(size: unknown, unit: LengthUnit, need: string): Vec3 {
	if (!LENGTH_UNITS.includes(unit)) {
		throw new PackError('INVALID_OPTION', `The unit must be one of ${LENGTH_UNITS.join(', ')}.`);
	}
	const sides = parseContainer(size, unit);
	if (sides && !sides.includes('auto')) return sides as Vec3;
	throw new PackError('INVALID_OPTION', `${need}, but has ${JSON.stringify(size)}.`);
}

function prism(outline: Corner[], height: number): PackMesh {
	const positions = outline.flatMap(([x, z]) => [x, 0, z, x, height, z]);
	const indices = outline.flatMap((_, k) => {
		const [a, b] = [2 * k, 2 * ((k + 1) % outline.length)];
		const ends = a && b ? [0, b, a, 1, a + 1, b + 1] : [];
		return [a, b, b + 1, a, b + 1, a + 1, ...ends];
	});
	return { positions: Float32Array.from(positions), indices: Uint8Array.from(indices) };
}
