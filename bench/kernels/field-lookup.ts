import { STEPS_PER_CELL } from '../../src/shapes/distance-field.js';
import type { DistanceField } from '../../src/shapes/types.js';

// Numbers go in and out through these arrays, because V8 boxes the doubles of a call that it does not inline.
/** Where to look, in cells from the field's first node. */
export const probe = new Float64Array(3);
/** The distance in cells at the nearest point of the grid, its slope, and how far `probe` lies beyond the grid. */
export const found = new Float64Array(5);

/** Trilinear interpolation at `probe`. Beyond the grid, the slope points away from it. */
export function lookUp({ values, counts }: DistanceField, withSlope: boolean): void {
	const nx = counts[0];
	const ny = counts[1];
	const x = clamp(probe[0], nx - 1.001);
	const y = clamp(probe[1], ny - 1.001);
	const z = clamp(probe[2], counts[2] - 1.001);
	const u = x - (x | 0);
	const v = y - (y | 0);
	const w = z - (z | 0);
	const front = (x | 0) + nx * ((y | 0) + ny * (z | 0));
	const back = front + nx * ny;
	const rise00 = values[front + 1] - values[front];
	const rise10 = values[front + nx + 1] - values[front + nx];
	const rise01 = values[back + 1] - values[back];
	const rise11 = values[back + nx + 1] - values[back + nx];
	const at00 = values[front] + rise00 * u;
	const at01 = values[back] + rise01 * u;
	const up0 = values[front + nx] + rise10 * u - at00;
	const up1 = values[back + nx] + rise11 * u - at01;
	const near = at00 + up0 * v;
	const across = at01 + up1 * v - near;
	const outX = probe[0] - x;
	const outY = probe[1] - y;
	const outZ = probe[2] - z;
	const beyond = outX === 0 && outY === 0 && outZ === 0 ? 0 : Math.sqrt(outX * outX + outY * outY + outZ * outZ);
	found[0] = (near + across * w) * TO_CELLS;
	found[4] = beyond;
	if (!withSlope) return;
	const rise0 = rise00 + (rise10 - rise00) * v;
	const rise1 = rise01 + (rise11 - rise01) * v;
	found[1] = outX === 0 ? (rise0 + (rise1 - rise0) * w) * TO_CELLS : outX / beyond;
	found[2] = outY === 0 ? (up0 + (up1 - up0) * w) * TO_CELLS : outY / beyond;
	found[3] = outZ === 0 ? across * TO_CELLS : outZ / beyond;
}

const TO_CELLS = 1 / STEPS_PER_CELL;

const clamp = (position: number, last: number): number => Math.max(0, Math.min(last, position));
