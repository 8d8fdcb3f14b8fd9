import type { PackItem, PackMeshesOptions, PackResult } from '../src/api/types.js';
import { packIn } from '../src/pack-meshes.js';
import type { Session } from '../src/runtime/session.js';
import type { Asset, AssetEdits } from './asset/asset.js';
import { chooseScene } from './asset/choose-scene.js';
import { Draft } from './asset/draft.js';
import { refuseCopiedInstances } from './items/copies.js';
import { findItems } from './items/find-items.js';
import type { FoundItems } from './items/item.js';
import { modelOptions, refuseMarksUnder } from './models/engine-models.js';
import { inTheWayNotes } from './models/in-the-way.js';
import type { ModelChoice } from './models/roles.js';
import { type OptionLabel, type PackOptions, resolvePackOptions, wantsBox } from './options.js';
import { writeLayout } from './poses/write-layout.js';
import { buildReport, type PackReport } from './report.js';
import { listSome, quote } from './wording.js';

/** What a caller has to say besides the user's options. */
export interface PlanContext {
	warn: (message: string) => void;
	label?: OptionLabel;
	/** Seconds of `timeLimit` that the caller needs for itself, before and after. */
	reservedSeconds?: number;
	/** Each root of the scene is one item, unless `items` is given. For scenes made of several files. */
	rootsAreItems?: boolean;
	/** Replaces the options of the same names, for a caller that knows the nodes. They must be in the scene. */
	models?: ModelChoice;
	/** Says which nodes each item is before the search starts, for a caller that draws its progress. */
	onItems?: (found: FoundItems) => void;
	session?: Session;
	/** Runs the search somewhere else, in place of `session`. */
	packMeshes?: (items: readonly PackItem[], options: PackMeshesOptions) => Promise<PackResult>;
}

export interface PackPlan {
	edits: AssetEdits;
	report: PackReport;
}

/** With its time already spent, the engine is still asked for its first packing. */
const SHORTEST_SEARCH_SECONDS = 0.01;

const UNFINISHED =
	"The aabb method ran out of time or found no usable layout, so this is a plain packing of the items' boxes.";

const NO_SINGLE_ROOT =
	'GODOT_single_root is no longer declared: it allows one root with no transform, which this packing cannot keep to.';

/** Finds the items of an asset, packs them, and works out the edits. The asset itself is only read. */
export async function planPacking(asset: Asset, options: PackOptions, context: PlanContext): Promise<PackPlan> {
	const start = performance.now();
	const elapsed = (): number => (performance.now() - start) / 1000;
	const { warn, label = (name: string): string => name, reservedSeconds = 0 } = context;
	const resolved = resolvePackOptions(options, label);
	const { items: grouping, exclude, scene, animate, timeLimit, into, volume, obstacles, ...engineOptions } = resolved;
	// The engine gets lengths as they were written, to tell which had a unit.
	const { container, origin, cartons, clearance, padding, signal, onProgress } = options;

	const draft = new Draft(asset, chooseScene(asset, scene, label));
	const byRoot = context.rootsAreItems && options.items === undefined;
	const found = findItems(draft, {
		grouping: byRoot
			? { by: 'roots' }
			: grouping === 'meshes' || grouping === 'top'
				? { by: grouping }
				: { by: 'name', pattern: grouping },
		exclude,
		models: { into, volume, obstacles, ...context.models },
		wantsBox: wantsBox(options),
		rotation: resolved.rotation,
		hintAtAssemblies: !byRoot && options.items === undefined,
		warn,
		label,
	});
	refuseMarksUnder(resolved.method, draft, found.models, label);
	refuseCopiedInstances(found, resolved.copies, label);
	if (animate && found.items.some(({ instance }) => instance !== undefined)) {
		warn('GPU instances cannot be animated, so they stay in their packed poses throughout.');
	}
	const unweighed = new Set(
		found.items.filter(({ shape }) => shape.weight === undefined).map(({ name }) => quote(name)),
	);
	if (unweighed.size && resolved.cartons?.some(({ maxWeight }) => maxWeight !== undefined)) {
		warn(`Without a weight, and so not counted against the cartons' limits: ${listSome([...unweighed])}.`);
	}
	if (unweighed.size && found.items.some(({ shape }) => shape.maxLoad)) {
		warn(`Without a weight, and so not counted against any maxLoad above 0: ${listSome([...unweighed])}.`);
	}
	context.onItems?.(found);
	const finding = elapsed();

	const { packMeshes = (items, given) => packIn(context.session, items, given, label) } = context;
	const result = await packMeshes(
		found.items.map(({ shape }) => shape),
		{
			...engineOptions,
			...{ container, origin, cartons, clearance, padding, signal, onProgress },
			...modelOptions(found.models),
			timeLimit: timeLimit && Math.max(timeLimit - reservedSeconds - finding, SHORTEST_SEARCH_SECONDS),
			onWarning: warn,
		},
	);

	if (result.paper?.finished === false) warn(UNFINISHED);
	for (const note of inTheWayNotes(draft, found, result, label)) warn(note);
	const items = writeLayout(draft, found, result, animate);
	if (draft.edits.dropsSingleRoot) warn(NO_SINGLE_ROOT);
	const timings = { ...result.timings, prepare: result.timings.prepare + finding, total: elapsed() };
	const history = result.history.map((point) => ({ ...point, seconds: point.seconds + finding }));
	const used = byRoot ? { ...resolved, items: 'top' } : resolved;
	return { edits: draft.edits, report: buildReport(used, items, found, { ...result, timings, history }) };
}
