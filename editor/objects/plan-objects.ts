import type { Object3D } from 'three';
import { PackError } from '../../src/api/errors.js';
import { MODEL_OPTIONS } from '../../src/api/models.js';
import type { PackLayout, PackProgress, PackResult } from '../../src/api/types.js';
import { packIn } from '../../src/pack-meshes.js';
import type { Session } from '../../src/runtime/session.js';
import { Draft } from '../../transforms/asset/draft.js';
import type { FoundItems, Item } from '../../transforms/items/item.js';
import { matrixOf } from '../../transforms/matrix.js';
import { type PlanContext, planPacking } from '../../transforms/plan-packing.js';
import { containerName } from '../../transforms/poses/containers.js';
import { writeLayout } from '../../transforms/poses/write-layout.js';
import { castOf } from './cast.js';
import { containerObject } from './container-object.js';
import { carried, frameOf, obstaclesIn, reportAtOrigin } from './framed.js';
import { planChange } from './plan-change.js';
import { Preview } from './preview.js';
import { readObjects } from './read-objects.js';
import type { SceneChange } from './scene-change.js';
import { toMatrix4 } from './transform.js';
import type { ObjectLayout, ObjectPacking, ObjectProgressLayout, PackObjectsOptions } from './types.js';

export type ObjectPlan = Omit<ObjectPacking, 'apply' | 'revert'> & { change: SceneChange };

/**
 * Packs the objects, and works out the change to the scene. `bystanders` take no part, but a warning names those that
 * the result passes through.
 */
export async function planObjects(
	session: Session | undefined,
	objects: Iterable<Object3D>,
	options: PackObjectsOptions,
	bystanders?: Object3D[],
): Promise<ObjectPlan> {
	const { container, origin, into, volume, obstacles, preview: isPreviewed, onProgress, ...shared } = options;
	const cast = castOf(objects, options, bystanders);
	refuseFileOptions(options);
	const { frame, place } = frameOf(cast, options);
	const source = readObjects(cast);
	const draft = new Draft(source.asset, 0);

	const warnings: string[] = [];
	let found!: FoundItems;
	let result!: PackResult;
	let preview: Preview | undefined;
	let latest: { given?: PackLayout; best?: ObjectProgressLayout } = {};
	const follow = ({ best, ...progress }: PackProgress): void => {
		if (best && best !== latest.given) {
			const items = best.copyOf?.map((id) => found.items[id]) ?? found.items;
			const { poses, containers } = describe(source.objects, items, carried(best, frame), found);
			const copyPoses = poses.splice(found.items.length);
			latest = { given: best, best: { poses, copyPoses, containers } };
			preview?.show(poses);
		}
		onProgress?.({ ...progress, best: latest.best });
	};
	const context: PlanContext = {
		rootsAreItems: true,
		models: Object.fromEntries(MODEL_OPTIONS.map((name) => [name, cast.models[name].map(source.nodeOf)])),
		warn(message) {
			warnings.push(message);
			options.onWarning?.(message);
		},
		onItems(items) {
			found = items;
			preview = isPreviewed ? new Preview(source, draft, found) : undefined;
		},
		async packMeshes(items, given) {
			result = await packIn(session, items, frame ? { ...given, obstacles: obstaclesIn(frame, given) } : given);
			return carried(result, frame);
		},
	};
	const planned = planPacking(source.asset, { ...shared, ...place, onProgress: follow }, context);
	const { report } = await planned.finally(() => preview?.end());

	const layout = carried(result, frame);
	const items = writeLayout(draft, found, layout);
	const { change, objects: all } = planChange(source, draft);
	return {
		...describe(all, items, layout, found),
		copies: change.copies?.map(({ object }) => object) ?? [],
		report: frame ? reportAtOrigin(report, result) : report,
		warnings,
		change,
	};
}

function refuseFileOptions(options: PackObjectsOptions): void {
	// Spread defaults bring `animate: false`.
	const asked = Object.entries(options).flatMap(([name, value]) =>
		value === undefined || value === false ? [] : [name],
	);
	const foreign = ['items', 'exclude', 'scene', 'animate'].find((name) => asked.includes(name));
	if (foreign) throw new PackError('INVALID_OPTION', `There is no option "${foreign}" for three.js objects.`);
}

function describe(objects: Object3D[], items: Item[], layout: PackLayout, { models }: FoundItems): ObjectLayout {
	const unplaced = new Set(layout.unplaced.map(({ item }) => item));
	const areBoxes = models.every(({ role }) => role === 'obstacle');
	return {
		poses: items.map(({ group, instance }, id) => ({
			object: objects[group.roots[0]],
			...(instance === undefined ? {} : { instance }),
			motion: toMatrix4(matrixOf(layout.poses[id])),
			placed: !unplaced.has(id),
		})),
		containers: layout.containers.map(({ size, position, rotation }, index) => {
			const outline = containerObject(containerName(index), size, areBoxes);
			outline.position.fromArray(position);
			if (rotation) outline.quaternion.fromArray(rotation);
			outline.updateMatrixWorld();
			return outline;
		}),
	};
}
