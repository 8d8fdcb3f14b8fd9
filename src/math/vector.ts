export type Vec3 = [x: number, y: number, z: number];

export const AXES = [0, 1, 2] as const;

export function vec3(component: (axis: number) => number): Vec3 {
	return [component(0), component(1), component(2)];
}

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / (length(a) || 1));
export const product = (a: Vec3): number => a[0] * a[1] * a[2];

export function cross(a: Vec3, b: Vec3): Vec3 {
	return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The point at `index` of a flat x, y, z array. */
export function pointAt(points: ArrayLike<number>, index: number): Vec3 {
	return [points[3 * index], points[3 * index + 1], points[3 * index + 2]];
}
