import type { Quat } from '../math/quaternion.js';
import type { Vec3 } from '../math/vector.js';
import type { ContainerFigures, HistoryPoint, PackCarton, PackRate } from './carton-types.js';
import type { PackMetrics } from './metric-types.js';
import type { PaperConstants } from './paper-constants.js';

export type { ContainerFigures, HistoryPoint, PackCarton, PackMetrics, PackRate, PaperConstants };

/** Any turn; multiples of 90°; turns about y only; no turn. All are relative to how the item stands in the input. */
export type RotationRule = 'free' | 'axis' | 'upright' | 'none';

/** True shapes, or the bounding-box method of Gupta and Raman's paper. */
export type PackMethod = 'sdf' | 'aabb';

export type PackDevice = 'cpu' | 'gpu';
/** Items go in by any straight move, or only straight down. */
export type LoadFrom = 'any' | 'top';

/** Items must stand under gravity, or need only touch something below them. */
export type SupportRule = 'stable' | 'contact';

/** Some of `x`, `y`, `z`, `-x`, `-y` and `-z`, as a list or as text such as `'y,-y'`. */
export type UpAxes = string | readonly string[];

export type Effort = 'fast' | 'normal' | 'best';

export type LengthUnit = 'mm' | 'cm' | 'm' | 'in';

/** A number in scene units, or text such as `'5mm'` (`mm`, `cm`, `m` or `in`), which is converted to scene units. */
export type Length = number | string;

/** A number of kilograms, or text such as `'250g'` (`g`, `kg`, `lb` or `oz`). */
export type Weight = number | string;

/** How often an item is packed: a whole number, or as often as it fits. */
export type Copies = number | 'max';

/** Triangles. They may be open, non-manifold, inside-out or flat. */
export interface PackMesh {
	/** x, y, z of each vertex. */
	positions: Float32Array | Float64Array;
	/** Three vertex numbers for each triangle. Without it, every three vertices are a triangle. */
	indices?: Uint8Array | Uint16Array | Uint32Array;
}

/** A mesh that stays where it is: a vessel, a volume or an obstacle. */
export interface PackModel extends PackMesh {
	/** Carries `positions` into the scene: 16 numbers, column-major. It may scale, mirror and shear. */
	matrix?: ArrayLike<number>;
	/** Names the model in error messages. */
	name?: string;
}

/** One rigid piece. Items with equal meshes share their preparation, at any uniform scale. */
export interface PackItem extends PackMesh {
	/** Carries `positions` into the scene: 16 numbers, column-major. It may scale, mirror and shear. */
	matrix?: ArrayLike<number>;
	/** Names the item in error messages. */
	name?: string;
	/** Overrides the `rotation` option for this item. */
	rotation?: RotationRule;
	/** Overrides the `up` option for this item. */
	up?: UpAxes;
	/** A matrix whose columns are the axes that `up` names, if they are not those of `matrix`. */
	frame?: ArrayLike<number>;
	/** Counts in the balance, in the loads on other items, and against a carton's `maxWeight`. */
	weight?: Weight;
	/** Gets a carton to itself. It needs `cartons` or `overflow`. */
	shipsAlone?: boolean;
	/** The most weight that may bear on it, directly or through others. 0 is nothing on top. */
	maxLoad?: Weight;
	/** Overrides the `copies` option for this item. */
	copies?: Copies;
}

export interface PackMeshesOptions {
	/** What one scene unit is, so that `'3mm'` is right for a model exported in millimetres. Nothing is scaled. */
	unit?: LengthUnit;
	/** Inner size along x, y (up) and z. Any side may be `'auto'`. Also text: `'0.4,auto,0.3'`, `'40x30x20cm'`. */
	container?: readonly [Length, Length, Length] | string;
	/** The middle of a box container's floor. Also text: `'1,0,-2'`. */
	origin?: readonly [Length, Length, Length] | string;
	/** Packs into what a vessel holds, such as a bowl, a crate or shelves, where it stands. Several are filled in turn. */
	into?: PackModel | readonly PackModel[];
	/** Packs into the inside of a closed mesh, where it stands. Several are filled in turn. */
	volume?: PackModel | readonly PackModel[];
	/** What is in the way. Items keep the clearance from it, and may rest on it. */
	obstacles?: PackModel | readonly PackModel[];
	/** Stock cartons, in place of `container`. The cheapest that holds the items is chosen. */
	cartons?: readonly PackCarton[];
	/** Uses as many cartons, or as many of a fixed `container`, as it takes: the cheapest, or without costs the fewest. */
	overflow?: boolean;
	/** A charge for each carton, on top of its `cost`. With 0 and no other costs, the least volume wins. */
	parcelCost?: number;
	/** The carrier's prices by billed weight. No parcel is heavier than the last. */
	rates?: readonly PackRate[];
	/** For dimensional weight: `'139in'` (cubic inches to the pound) or `'5000cm'` (cubic centimetres to the kilogram). */
	dimDivisor?: string;
	/** No `auto` side exceeds this many times the cube root of the volume, unless an item or a fixed side forces it. */
	maxAspect?: number;
	/** Least distance between items. */
	clearance?: Length;
	/** Least distance from items to the walls, floor and lid. */
	padding?: Length;
	rotation?: RotationRule;
	/** Which of an item's own axes may point up. It still turns about the vertical as far as `rotation` allows. */
	up?: UpAxes;
	/** `'contact'` is for a powder bed or a published benchmark. It also leaves spare room as it is. */
	support?: SupportRule;
	/** Every item lies on the floor. Auto sides then give the least floor area. */
	oneLayer?: boolean;
	/** Packs each item this many times. `'max'` takes the items in turn until none fits, and needs a closed container. */
	copies?: Copies;
	method?: PackMethod;
	/**
	 * With `method: 'sdf'`, `'gpu'` anneals on WebGPU beside the CPU, and in Node needs the `webgpu` package. Alone it
	 * selects the `aabb` method, which needs TensorFlow.js.
	 */
	device?: PackDevice;
	/** Replaces some of the `aabb` method's constants. */
	paperConstants?: Partial<PaperConstants>;
	loadFrom?: LoadFrom;
	/** Lets items be linked or trapped, and gives no loading sequence. Sealed cavities stay empty all the same. */
	allowInterlock?: boolean;
	/** A fixed amount of work, scaled to the input. */
	effort?: Effort;
	/** Seconds to search for, in place of `effort`. The result then depends on the machine's speed. */
	timeLimit?: number;
	seed?: number;
	/** Most worker threads to use. Without `timeLimit`, the result is the same for any number. */
	threads?: number;
	/** Stops the search. The call then resolves with the best verified packing so far. */
	signal?: AbortSignal;
	onProgress?: (progress: PackProgress) => void;
	/** Gets each warning. Without it they go to `console.warn`, or for a document to its logger. */
	onWarning?: (message: string) => void;
}

/** A rigid motion of the scene: a point `p` of the item, after its `matrix`, goes to `rotation * p + translation`. */
export interface PackPose {
	translation: Vec3;
	rotation: Quat;
}

/** A box, or the box round the space of a vessel or a volume. Each of those has one, in the order given. */
export interface PackContainer {
	/** Inner size. About `position`, the inside spans `-x/2..x/2`, `0..y`, `-z/2..z/2`. */
	size: Vec3;
	/** The middle of the floor. */
	position: Vec3;
	/** Only for a vessel or a volume that stands at an angle: the box's turn about y. */
	rotation?: Quat;
	/** Of the box, or of the space that a vessel or a volume holds. */
	volume: number;
	/** Indices of the items inside. */
	items: number[];
	/** How the items go in, in order. Absent with `allowInterlock`. */
	loading?: PackStep[];
}

/** Items that travel together, from afar to their packed poses, past all the items of earlier steps. */
export interface PackStep {
	items: number[];
	/** A unit vector in the scene's frame. `[0, -1, 0]` is straight down. */
	direction: Vec3;
	/** For a group, how it is put together beforehand, away from the container. */
	steps?: PackStep[];
	/** If they do not stay in place by themselves: the index of the later step after which they do. */
	holdUntil?: number;
}

export interface UnplacedItem {
	/** Index of the item. Its pose sets it down beside the container. */
	item: number;
	/**
	 * `too-large`: no way was found to fit it even alone. `too-heavy`: no carton that it fits in bears it even alone.
	 * `no-room`: the container is full. `weight-limit`: the carton would be over its limit.
	 * `up`, `one-layer` and `max-load`: there is room for it, but not under that rule.
	 */
	reason: 'too-large' | 'too-heavy' | 'no-room' | 'weight-limit' | 'up' | 'one-layer' | 'max-load';
}

export interface PackLayout {
	/** One for each item, in the order given, and then one for each further copy. All indices refer to this list. */
	poses: PackPose[];
	/** Only with `copies`: for each pose, the index of the given item that it moves. */
	copyOf?: number[];
	containers: PackContainer[];
	unplaced: UnplacedItem[];
	/** Indices of the items that could not be made to stand. Absent with `support: 'contact'`. */
	unstable?: number[];
	/** For each item, the kilograms that bear on it. Absent if no item has a weight. */
	loads?: number[];
}

/** What the `aabb` method did. */
export interface PackPaperRun {
	/**
	 * Whether the result is the paper's layout, made exact. If time ran out, or that layout placed less or was very
	 * loose, it is a plain packing of the items' boxes.
	 */
	finished: boolean;
	/** Algorithm 1 before the exact stage. Absent if the run ended sooner, or if no item fits. */
	raw?: {
		/** What it ran on, in words. */
		backend: string;
		epochs: number;
		squeezes: number;
		/** For the tight box round the items, with the padding. They may cross, float and exceed a fixed side. */
		metrics: PackMetrics;
	};
}

/** What the GPU did for the `sdf` method. */
export interface PackGpuRun {
	/** Its name, which says if it is a software adapter. */
	adapter: string;
	/** Whether the result comes from the annealing on the GPU, or from the CPU's strategies. */
	foundBy: 'gpu' | 'cpu';
	/** Why it stopped early, as when the device was lost. */
	failure?: string;
	/** Annealing chains that ran at once. Zero if the search was over before the shaders had compiled. */
	chains: number;
	/** Over all chains: moves tried, evaluations of the energy, and look-ups in distance fields. */
	moves: number;
	evaluations: number;
	lookups: number;
	dispatches: number;
	/** The seconds that all dispatches took, and those of the longest. */
	seconds: number;
	longestDispatch: number;
	/** Read back from the device. */
	bytesRead: number;
}

/** In seconds. */
export interface PackTimings {
	prepare: number;
	search: number;
	total: number;
}

export interface PackResult extends PackLayout {
	containers: (PackContainer & ContainerFigures)[];
	/** With `max` copies and `cartons`: how many items each carton holds, in the order given. */
	capacities?: { carton: string; count: number }[];
	metrics: PackMetrics;
	/** Only with the `aabb` method. */
	paper?: PackPaperRun;
	/** Only if a GPU took part in the `sdf` method. */
	gpu?: PackGpuRun;
	timings: PackTimings;
	/** Each improvement that the search found, in order. */
	history: HistoryPoint[];
	/** Whether `signal` cut the search short. */
	interrupted: boolean;
}

export interface PackProgress {
	phase: 'prepare' | 'search';
	/** Share of the whole job that is done, from 0 to 1. */
	fraction: number;
	/** The best verified packing so far. The same object is passed until a better one is found. */
	best?: PackLayout;
}
