import type { ContainerFigures, HistoryPoint } from '../src/api/carton-types.js';
import type {
	LengthUnit,
	PackGpuRun,
	PackMetrics,
	PackPaperRun,
	PackPose,
	PackResult,
	PackTimings,
	UnplacedItem,
} from '../src/api/types.js';
import { parseWeight } from '../src/api/weights.js';
import type { FoundItems, Item, SkippedNode } from './items/item.js';
import type { ProductMarks } from './items/product.js';
import { type ModelledContainer, withModels } from './models/engine-models.js';
import type { ResolvedPackOptions } from './options.js';
import { containerName } from './poses/containers.js';
import { listSome, quote } from './wording.js';

/** The units in which a shop's lists were written. Plans and summaries use them; the report's numbers do not. */
export interface ListUnits {
	length?: LengthUnit;
	weight?: 'g' | 'kg' | 'lb' | 'oz';
	currency?: string;
}

/** What went where. It is plain JSON, and the same as the command's `--report` file. */
export interface PackReport {
	version: 1;
	/** Its name in the `order` column of an order list. */
	order?: string;
	listUnits?: ListUnits;
	/** The options used, with defaults filled in and lengths in scene units. */
	options: ResolvedPackOptions;
	/** One that is a vessel or a volume has a `model`. */
	containers: (ModelledContainer & ContainerFigures & { name: string })[];
	/** The names of the obstacles, if there are any. */
	obstacles?: string[];
	/** In order of `id`. The pose is the item's motion: its point `p` in the input is now at `rotation * p + translation`. */
	items: (PackPose &
		ProductMarks & {
			id: number;
			name: string;
			/** For a further copy, the id of its item. */
			copyOf?: number;
			instance?: number;
			weight?: number;
			maxLoad?: number;
			load?: number;
		})[];
	unplaced: { id: number; name: string; reason: UnplacedItem['reason'] }[];
	/** The ids of the items that could not be made to stand. Absent with `support: 'contact'`. */
	unstable?: number[];
	/** Meshes that could not be items, and stayed where they were. */
	skipped: { name: string; reason: SkippedNode['reason'] }[];
	/** With `max` copies and `cartons`: how many items each carton holds. */
	capacities?: PackResult['capacities'];
	metrics: PackMetrics;
	/** Only with the `aabb` method. */
	paper?: PackPaperRun;
	/** Only if a GPU took part in the `sdf` method. */
	gpu?: PackGpuRun;
	timings: PackTimings;
	/** Each improvement that the search found, in order. */
	history: HistoryPoint[];
	/** Whether the search was stopped early, by `signal` or Ctrl-C. */
	interrupted: boolean;
}

export function buildReport(
	options: ResolvedPackOptions,
	items: readonly Item[],
	{ skipped, models }: FoundItems,
	result: PackResult,
): PackReport {
	const obstacles = models.filter(({ role }) => role === 'obstacle').map(({ name }) => name);
	return {
		version: 1,
		options,
		containers: withModels(result.containers, models).map((each, index) => ({ name: containerName(index), ...each })),
		...(obstacles.length && { obstacles }),
		items: items.map(({ name, instance, product, shape: { weight, maxLoad } }, id) => ({
			id,
			name,
			...product,
			...(result.copyOf && result.copyOf[id] !== id && { copyOf: result.copyOf[id] }),
			...(instance === undefined ? {} : { instance }),
			...(weight === undefined ? {} : { weight: parseWeight(weight) }),
			...(maxLoad === undefined ? {} : { maxLoad: parseWeight(maxLoad) }),
			...(result.loads && { load: result.loads[id] }),
			...result.poses[id],
		})),
		unplaced: result.unplaced.map(({ item, reason }) => ({ id: item, name: items[item].name, reason })),
		...(result.unstable && { unstable: result.unstable }),
		skipped: skipped.map(({ name, reason }) => ({ name, reason })),
		...(result.capacities && { capacities: result.capacities }),
		metrics: result.metrics,
		...(result.paper && { paper: result.paper }),
		...(result.gpu && { gpu: result.gpu }),
		timings: result.timings,
		history: result.history,
		interrupted: result.interrupted,
	};
}

/** What one scene unit is. Reports of version 0.1.0 do not say, and took it for a metre. */
export const unitOf = ({ options }: PackReport): LengthUnit => options.unit ?? 'm';

/** Over all containers. Unlike `metrics.density`, it counts no item for more than its convex hull. */
export function overallFill({ containers, metrics }: PackReport): number {
	return containers.reduce((total, { fill, volume }) => total + fill * volume, 0) / (metrics.volume || 1);
}

/** A sentence that names the adapter and the strategy that won, or none. */
export function gpuNotes({ gpu }: PackReport): string[] {
	if (!gpu) return [];
	const unused = gpu.moves || gpu.failure ? '' : ', before the GPU had made a move';
	const finder = gpu.foundBy === 'gpu' ? 'annealing on the GPU' : `the CPU's strategies${unused}`;
	return [`Found by ${finder}. Adapter: ${gpu.adapter}.`];
}

/** A sentence that names the items which do not stand, or none. */
export function unstableNotes({ unstable = [], items }: PackReport): string[] {
	const names = unstable.map((id) => quote(items[id].name));
	return names.length ? [`Could not be made to stand, and may tip or slide: ${listSome(names)}.`] : [];
}
