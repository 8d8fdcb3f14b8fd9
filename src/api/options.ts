import type { Vec3 } from '../math/vector.js';
import { type ResolvedCarton, resolveCartons } from './check-cartons.js';
import { checkConstants } from './check-paper-constants.js';
import { COPIES_EXPECTED, checkMax, isCopies } from './copies.js';
import { PackError } from './errors.js';
import { LENGTH_UNITS, parseContainer, parseLength, parsePoint, type Side } from './lengths.js';
import { checkModelOptions, type ModelOption } from './models.js';
import { resolveTariff, type Tariff } from './tariff.js';
import type {
	Copies,
	Effort,
	LengthUnit,
	LoadFrom,
	PackDevice,
	PackMeshesOptions,
	PackMethod,
	PaperConstants,
	RotationRule,
	SupportRule,
} from './types.js';
import { parseUp, UP_EXPECTED } from './up.js';

/** Options with defaults filled in and lengths in scene units. */
export interface ResolvedOptions extends Tariff {
	unit: LengthUnit;
	container: [Side, Side, Side];
	origin: Vec3;
	cartons: ResolvedCarton[] | undefined;
	overflow: boolean;
	maxAspect: number;
	clearance: number;
	padding: number;
	rotation: RotationRule;
	up: string | undefined;
	support: SupportRule;
	oneLayer: boolean;
	copies: Copies;
	method: PackMethod;
	device: PackDevice;
	paperConstants: Partial<PaperConstants> | undefined;
	loadFrom: LoadFrom;
	allowInterlock: boolean;
	effort: Effort;
	timeLimit: number | undefined;
	seed: number;
	/** All cores when undefined. */
	threads: number | undefined;
}

export const ROTATION_RULES: readonly RotationRule[] = ['free', 'axis', 'upright', 'none'];
export const LOAD_RULES: readonly LoadFrom[] = ['any', 'top'];
export const EFFORTS: readonly Effort[] = ['fast', 'normal', 'best'];
const SUPPORT_RULES: readonly SupportRule[] = ['stable', 'contact'];
const METHODS: readonly PackMethod[] = ['sdf', 'aabb'];
const DEVICES: readonly PackDevice[] = ['cpu', 'gpu'];

export const ENGINE_DEFAULTS = {
	unit: 'm',
	container: ['auto', 'auto', 'auto'],
	overflow: false,
	maxAspect: 2,
	clearance: 0,
	padding: 0,
	rotation: 'free',
	support: 'stable',
	oneLayer: false,
	copies: 1,
	method: 'sdf',
	device: 'cpu',
	loadFrom: 'any',
	allowInterlock: false,
	effort: 'normal',
	seed: 0,
} as const satisfies PackMeshesOptions;

/** Spells an option's name as the caller knows it, such as `--max-aspect`. */
export type OptionLabel = (name: string) => string;

/** Options that follow a call and do not shape its result. They are in no report. */
export const CALLBACK_OPTIONS: readonly string[] = ['signal', 'onProgress', 'onWarning'];

/** Each entry point has its own way to say which the models are, and only their presence counts here. */
export type GivenOptions = Omit<PackMeshesOptions, ModelOption> & Partial<Record<ModelOption, unknown>>;

/** Checks the options. */
export function resolveOptions(options: GivenOptions, label: OptionLabel = (name) => name): ResolvedOptions {
	const refuse = (name: keyof PackMeshesOptions, expected: string): never => {
		const value = options[name];
		const shown = typeof value === 'number' ? String(value) : JSON.stringify(value);
		throw new PackError('INVALID_OPTION', `${label(name)} must be ${expected}, but is ${shown}.`);
	};
	const unit = options.unit ?? ENGINE_DEFAULTS.unit;
	if (!LENGTH_UNITS.includes(unit)) refuse('unit', `one of ${LENGTH_UNITS.join(', ')}`);
	const distance = (name: 'clearance' | 'padding'): number => {
		const value = parseLength(options[name] ?? ENGINE_DEFAULTS[name], unit);
		return value >= 0 ? value : refuse(name, 'a length of 0 or more, such as 0.005 or 5mm');
	};
	const { timeLimit, threads, paperConstants } = options;
	const maxAspect = options.maxAspect ?? ENGINE_DEFAULTS.maxAspect;
	const rotation = options.rotation ?? ENGINE_DEFAULTS.rotation;
	const device = options.device ?? ENGINE_DEFAULTS.device;
	const method = options.method ?? (device === 'gpu' ? 'aabb' : ENGINE_DEFAULTS.method);
	const loadFrom = options.loadFrom ?? (options.cartons ? 'top' : ENGINE_DEFAULTS.loadFrom);
	const allowInterlock = options.allowInterlock ?? ENGINE_DEFAULTS.allowInterlock;
	const effort = options.effort ?? ENGINE_DEFAULTS.effort;
	const seed = options.seed ?? ENGINE_DEFAULTS.seed;
	const container =
		parseContainer(options.container ?? ENGINE_DEFAULTS.container, unit) ??
		refuse('container', 'three positive lengths or "auto", such as 0.4,auto,0.3 or 40x30x20cm');
	const padding = distance('padding');
	const origin =
		parsePoint(options.origin ?? [0, 0, 0], unit) ?? refuse('origin', 'three lengths, such as 1,0,-2 or 50,0,20cm');
	checkModelOptions(options, { container, origin, method }, label);

	if (container.some((side) => side !== 'auto' && side <= 2 * padding)) {
		refuse('padding', 'less than half of each fixed side of the container');
	}
	if (!(typeof maxAspect === 'number' && maxAspect >= 1)) refuse('maxAspect', 'a number of 1 or more');
	if (!ROTATION_RULES.includes(rotation)) refuse('rotation', `one of ${ROTATION_RULES.join(', ')}`);
	if (!METHODS.includes(method)) refuse('method', `one of ${METHODS.join(', ')}`);
	if (!DEVICES.includes(device)) refuse('device', `one of ${DEVICES.join(', ')}`);
	if (paperConstants !== undefined) {
		if (method !== 'aabb') refuse('paperConstants', `left out unless ${label('method')} is aabb`);
		if (typeof paperConstants !== 'object' || !paperConstants) refuse('paperConstants', 'an object');
		checkConstants(paperConstants);
	}
	const cartons =
		options.cartons === undefined ? undefined : resolveCartons(options.cartons, unit, padding, label('cartons'));
	const overflow = options.overflow ?? ENGINE_DEFAULTS.overflow;
	if (typeof overflow !== 'boolean') refuse('overflow', 'true or false');
	if (cartons && container.some((side) => side !== 'auto')) refuse('container', `left out with ${label('cartons')}`);
	if (overflow && !cartons && container.includes('auto')) {
		const needed = `${label('cartons')}, or a ${label('container')} with three fixed sides`;
		throw new PackError('INVALID_OPTION', `${label('overflow')} needs ${needed}.`);
	}
	if (method === 'aabb' && (cartons || overflow)) {
		const needs = `${label(cartons ? 'cartons' : 'overflow')} needs the sdf method`;
		throw new PackError('INVALID_OPTION', `${needs}: the aabb method packs one container.`);
	}
	const up = options.up === undefined ? undefined : (parseUp(options.up) ?? refuse('up', UP_EXPECTED));
	const support = options.support ?? ENGINE_DEFAULTS.support;
	const oneLayer = options.oneLayer ?? ENGINE_DEFAULTS.oneLayer;
	if (!SUPPORT_RULES.includes(support)) refuse('support', `one of ${SUPPORT_RULES.join(', ')}`);
	if (typeof oneLayer !== 'boolean') refuse('oneLayer', 'true or false');
	if (method === 'aabb' && oneLayer) {
		throw new PackError('INVALID_OPTION', `${label('oneLayer')} needs the sdf method: the aabb method piles items up.`);
	}
	const copies = options.copies ?? ENGINE_DEFAULTS.copies;
	if (!isCopies(copies)) refuse('copies', COPIES_EXPECTED);
	if (copies === 'max') checkMax({ overflow, method }, `${label('copies')} max`, label);
	if (!LOAD_RULES.includes(loadFrom)) refuse('loadFrom', `one of ${LOAD_RULES.join(', ')}`);
	if (typeof allowInterlock !== 'boolean') refuse('allowInterlock', 'true or false');
	if (!EFFORTS.includes(effort)) refuse('effort', `one of ${EFFORTS.join(', ')}`);
	if (!(Number.isSafeInteger(seed) && seed >= 0)) refuse('seed', 'a whole number of 0 or more');
	if (timeLimit !== undefined && !(Number.isFinite(timeLimit) && timeLimit > 0)) {
		refuse('timeLimit', 'a positive number of seconds');
	}
	if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
		refuse('threads', 'a whole number of 1 or more');
	}
	return {
		unit,
		container,
		origin,
		cartons,
		overflow,
		...resolveTariff(options, cartons !== undefined || overflow, label),
		maxAspect,
		clearance: distance('clearance'),
		padding,
		rotation,
		up,
		support,
		oneLayer,
		copies,
		method,
		device,
		paperConstants,
		loadFrom,
		allowInterlock,
		effort,
		timeLimit,
		seed,
		threads,
	};
}
