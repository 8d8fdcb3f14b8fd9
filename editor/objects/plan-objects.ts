import { Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import { PackError } from '../../src/api/errors.js';
import type { PackLayout, PackProgress } from '../../src/api/types.js';
import type { Session } from '../../src/runtime/session.js';
import { Draft } from '../../transforms/asset/draft.js';
import type { FoundItems, Item } from '../../transforms/items/item.js';
import { matrixOf } from '../../transforms/matrix.js';
import { planPacking } from '../../transforms/plan-packing.js';
import { containerName } from '../../transforms/poses/containers.js';
import { writeLayout } from '../../transforms/poses/write-layout.js';
import { insideOf } from './box-inside.js';
import { containerObject, containerSizeOf } from './container-object.js';
import { planChange } from './plan-change.js';
import { Preview } from './preview.js';
import { isWithin, readObjects } from './read-objects.js';
import type { SceneChange } from './scene-change.js';
import { toMatrix4 } from './transform.js';
import type { ObjectLayout, ObjectPacking, PackObjectsOptions } from './types.js';

export type ObjectPlan = Omit<ObjectPacking, 'apply' | 'revert'> & { change: SceneChange };

/** Packs the objects, and works out the change to the scene. */
export async function planObjects(
	session: Session | undefined,
	objects: Iterable<Object3D>,
	options: PackObjectsOptions,
): Promise<ObjectPlan> {
	const { container, origin = { x: 0, y: 0, z: 0 }, preview: isPreviewed, onProgress, ...shared } = options;
	const box = isObject(container) ? container : undefined;
	const roots = rootsOf(objects, box);
	checkOptions(options, origin);
	const { size, frame } = box
		? insideOf(box, new Set(roots))
		: {
				size: container as Exclude<typeof container, Object3D>,
				frame: new Matrix4().setPosition(origin.x, origin.y, origin.z),
			};

	const source = readObjects(roots);
	const draft = new Draft(source.asset, 0);
	const warnings: string[] = [];
	let found!: FoundItems;
	let preview: Preview | undefined;
	let latest: { given?: PackLayout; best?: ObjectLayout } = {};
	const onItems = (items: FoundItems): void => {
		found = items;
		preview = isPreviewed ? new Preview(source, draft, found) : undefined;
	};
	const follow = ({ best, ...progress }: PackProgress): void => {
		if (best && best !== latest.given) {
			const layout = describe(source.objects, found.items, best, frame);
			latest = { given: best, best: layout };
			preview?.show(layout.poses);
		}
		onProgress?.({ ...progress, best: latest.best });
	};

	const warn = (message: string): void => {
		warnings.push(message);
		options.onWarning?.(message);
	};
	const context = { warn, rootsAreItems: true, onItems, session };
	const { report } = await planPacking(
		source.asset,
		{ ...shared, container: size, onProgress: follow },
		context,
	).finally(() => preview?.end());
	const unplaced = report.unplaced.map(({ id, reason }) => ({ item: id, reason }));
	const layout: PackLayout = { poses: report.items, containers: report.containers, unplaced };
	const copyOf = report.items.map((item) => item.copyOf ?? item.id);
	const items = writeLayout(draft, found, { ...carried(layout, frame), copyOf });
	const { change, objects: all } = planChange(source, draft);
	const copies = change.copies?.map(({ object }) => object) ?? [];
	return { ...describe(all, items, layout, frame), copies, report, warnings, change };
}

const isObject = (value: unknown): value is Object3D => (value as Object3D | undefined)?.isObject3D === true;

/** Without the box and the containers of earlier packings, so that all of a scene's children can be given. */
function rootsOf(objects: Iterable<Object3D>, box: Object3D | undefined): Object3D[] {
	const given = typeof objects?.[Symbol.iterator] === 'function' ? [...new Set(objects)] : undefined;
	if (!given?.every(isObject)) throw new PackError('INVALID_INPUT', 'The objects to pack must be a list of Object3Ds.');
	const roots = given.filter((object) => object !== box && !containerSizeOf(object));
	if (!roots.length) throw new PackError('NOTHING_TO_PACK', 'There are no objects to pack.');
	if (box && roots.some((root) => isWithin(box, root))) {
		throw new PackError('INVALID_OPTION', 'The container is a part of one of the objects to pack.');
	}
	return roots;
}

function checkOptions(options: PackObjectsOptions, { x, y, z }: NonNullable<PackObjectsOptions['origin']>): void {
	if (![x, y, z].every(Number.isFinite)) throw new PackError('INVALID_OPTION', 'origin must have a finite x, y and z.');
	// Spread defaults bring `animate: false`.
	const asked = Object.entries(options).flatMap(([name, value]) =>
		value === undefined || value === false ? [] : [name],
	);
	const foreign = ['items', 'exclude', 'scene', 'animate'].find((name) => asked.includes(name));
	if (foreign) throw new PackError('INVALID_OPTION', `There is no option "${foreign}" for three.js objects.`);
}

/** The layout as a whole, moved by a rigid matrix. */
function carried({ poses, containers, unplaced }: PackLayout, frame: Matrix4): PackLayout {
	const turn = new Quaternion().setFromRotationMatrix(frame).normalize();
	const moved = (point: number[]): [number, number, number] =>
		new Vector3().fromArray(point).applyMatrix4(frame).toArray();
	return {
		poses: poses.map(({ translation, rotation }) => ({
			translation: moved(translation),
			rotation: new Quaternion().fromArray(rotation).premultiply(turn).toArray(),
		})),
		containers: containers.map((each) => ({ ...each, position: moved(each.position) })),
		unplaced,
	};
}

function describe(objects: Object3D[], items: Item[], layout: PackLayout, frame: Matrix4): ObjectLayout {
	const unplaced = new Set(layout.unplaced.map(({ item }) => item));
	return {
		poses: items.map(({ group, instance }, id) => ({
			object: objects[group.roots[0]],
			...(instance === undefined ? {} : { instance }),
			motion: toMatrix4(matrixOf(layout.poses[id])).premultiply(frame),
			placed: !unplaced.has(id),
		})),
		containers: layout.containers.map(({ size, position }, index) => {
			const outline = containerObject(containerName(index), size);
			outline.position.fromArray(position).applyMatrix4(frame);
			outline.quaternion.setFromRotationMatrix(frame).normalize();
			outline.updateMatrixWorld();
			return outline;
		}),
	};
}
