import type { Vec3 } from '../math/vector.js';
import type { LengthUnit } from './types.js';

export type Side = number | 'auto';

export const METRES_PER: Record<LengthUnit, number> = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254 };
export const LENGTH_UNITS = Object.keys(METRES_PER) as LengthUnit[];
export const UNIT_NAMES: Record<LengthUnit, string> = {
	mm: 'millimetres',
	cm: 'centimetres',
	m: 'metres',
	in: 'inches',
};

const LENGTH = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(mm|cm|m|in)?$/;
const SEPARATOR = /[,x×*]/i;

const tidy = (text: string): string => text.trim().toLowerCase();
const unitOf = (text: string): LengthUnit | undefined => LENGTH.exec(tidy(text))?.[2] as LengthUnit | undefined;

/** Whether a length, or any side of a size, is written with a unit. */
export function hasUnit(value: unknown): boolean {
	return [value].flat().some((each) => typeof each === 'string' && each.split(SEPARATOR).some(unitOf));
}

/** A number, or text with an optional unit, as a finite number of scene units. NaN if it is neither. */
export function parseLength(value: unknown, sceneUnit: LengthUnit = 'm', defaultUnit?: LengthUnit): number {
	if (typeof value === 'number') return Number.isFinite(value) ? value : Number.NaN;
	const match = typeof value === 'string' ? LENGTH.exec(tidy(value)) : null;
	if (!match) return Number.NaN;
	const unit = (match[2] as LengthUnit | undefined) ?? defaultUnit;
	if (!unit) return parseLength(Number(match[1]));
	// Rounding keeps 35cm from becoming 0.35000000000000003.
	return parseLength(Number((Number(match[1]) * (METRES_PER[unit] / METRES_PER[sceneUnit])).toPrecision(15)));
}

/** Three sides from a list, or from text such as `0.4,auto,0.3` or `40x30x20cm`. Undefined if they are not valid. */
export function parseContainer(value: unknown, sceneUnit: LengthUnit = 'm'): [Side, Side, Side] | undefined {
	const isText = typeof value === 'string';
	if (isText && tidy(value) === 'auto') return ['auto', 'auto', 'auto'];
	const parts: unknown = isText ? value.split(SEPARATOR) : value;
	if (!Array.isArray(parts) || parts.length !== 3) return undefined;

	// In text, a unit after the last number holds for the bare numbers before it.
	const isAuto = (part: unknown): boolean => typeof part === 'string' && tidy(part) === 'auto';
	const sharedUnit = isText ? unitOf(parts.findLast((part) => !isAuto(part)) ?? '') : undefined;
	const [x, y, z] = parts.map((part): Side => (isAuto(part) ? 'auto' : parseLength(part, sceneUnit, sharedUnit)));
	return [x, y, z].every((side) => side === 'auto' || side > 0) ? [x, y, z] : undefined;
}

/** Three coordinates from a list, or from text such as `1,0,-2` or `50,0,20cm`. Undefined if they are not valid. */
export function parsePoint(value: unknown, sceneUnit: LengthUnit = 'm'): Vec3 | undefined {
	const isText = typeof value === 'string';
	const parts: unknown = isText ? value.split(',') : value;
	if (!Array.isArray(parts) || parts.length !== 3) return undefined;
	const [x, y, z] = parts.map((part) => parseLength(part, sceneUnit, isText ? unitOf(parts[2]) : undefined));
	return [x, y, z].some(Number.isNaN) ? undefined : [x, y, z];
}
