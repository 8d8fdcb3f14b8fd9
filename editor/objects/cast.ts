// Which of the given objects are items, and which stay put.
import type { Object3D } from 'three';
import { PackError } from '../../src/api/errors.js';
import { MODEL_OPTIONS, type ModelOption } from '../../src/api/models.js';
import { markOf } from '../../transforms/asset/marks.js';
import { containerSizeOf } from './container-object.js';
import { placeOf } from './read-mesh.js';
import { isWithin, type Reading } from './read-objects.js';
import type { PackObjectsOptions } from './types.js';

export interface Cast extends Reading {
	box: Object3D | undefined;
	models: Record<ModelOption, Object3D[]>;
}

export const isObject = (value: unknown): value is Object3D => (value as Object3D | undefined)?.isObject3D === true;

function listOf(given: unknown): Object3D[] | undefined {
	const isList = typeof (given as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
	const list = isList ? [...new Set(given as Iterable<unknown>)] : undefined;
	return list?.every(isObject) ? list : undefined;
}

function modelsOf(options: PackObjectsOptions, name: ModelOption): Object3D[] {
	const given = options[name] ?? [];
	const models = isObject(given) ? [given] : listOf(given);
	if (!models) throw new PackError('INVALID_OPTION', `${name} must be an Object3D, or a list of them.`);
	return models;
}

/**
 * The box, the models and the containers of earlier packings are no items, so all of a scene's children can be given.
 * With `bystanders`, the caller has decided on every object, and the marks of the items do not overrule that.
 */
export function castOf(objects: Iterable<Object3D>, options: PackObjectsOptions, bystanders?: Object3D[]): Cast {
	const given = listOf(objects);
	if (!given) throw new PackError('INVALID_INPUT', 'The objects to pack must be a list of Object3Ds.');
	const box = isObject(options.container) ? options.container : undefined;
	const [into, volume, obstacles] = MODEL_OPTIONS.map((name) => modelsOf(options, name));
	const named = new Set([...into, ...volume, ...obstacles.filter((object) => object !== box)]);
	const listed = given.filter((object) => object !== box && !containerSizeOf(object) && !named.has(object));
	const hasRole = ({ userData }: Object3D): boolean => !bystanders && markOf({ extras: userData }).role !== undefined;
	const items = listed.filter((object) => !hasRole(object));
	if (!items.length) throw new PackError('NOTHING_TO_PACK', 'There are no objects to pack.');

	const isCarried = (object: Object3D): boolean => items.some((item) => isWithin(object, item));
	if (box && isCarried(box)) {
		throw new PackError('INVALID_OPTION', 'The container is a part of one of the objects to pack.');
	}
	const still = [...named, ...listed.filter(hasRole)];
	const between = still.find((object) => isCarried(object) && items.some((item) => isWithin(item, object)));
	if (between) {
		throw new PackError('INVALID_OPTION', `${placeOf(between)} cannot stay put: it has items above and under it.`);
	}
	return {
		items,
		still,
		bystanders: bystanders?.filter((object) => !isCarried(object)) ?? [],
		itemsAreFinal: bystanders !== undefined,
		box,
		models: { into, volume, obstacles: obstacles.filter((object) => object !== box) },
	};
}
