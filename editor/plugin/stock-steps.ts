// A packing as the stored form of the editor's own commands, which it can undo and redo without the plugin.
import { Euler, type EulerTuple, Group, Matrix4, type Object3D, Quaternion } from 'three';
import type { ObjectState, SceneChange } from '../objects/scene-change.js';
import type { StoredStep } from './host.js';

export interface PackEdit<Reference = Object3D> extends SceneChange<Reference> {
	added: Reference[];
	/** In order of `index`. */
	removed: { object: Reference; parent: Reference; index: number }[];
}

type Edit = SceneChange['edits'][number];
type Place = { parent: Object3D; index: number };

const placeOf = (object: Object3D): Place => {
	const parent = object.parent as Object3D;
	return { parent, index: parent.children.indexOf(object) };
};
const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

const add = (object: unknown): StoredStep => ({ type: 'AddObjectCommand', object });
const remove = (object: unknown, { parent, index }: Place): StoredStep => ({
	type: 'RemoveObjectCommand',
	object,
	parentUuid: parent.uuid,
	index,
});
const move = ({ uuid }: Object3D, from: Place, to: Place): StoredStep => ({
	type: 'MoveObjectCommand',
	objectUuid: uuid,
	...{ oldParentUuid: from.parent.uuid, oldIndex: from.index, newParentUuid: to.parent.uuid, newIndex: to.index },
});

/** The scene must be as the edit has left it. */
export function stockSteps(scene: Object3D, edit: PackEdit): StoredStep[] {
	const copies = edit.copies?.map(({ object }) => object) ?? [];
	const wrappers = new Map(edit.wrappings.map(({ wrapper, inner }) => [wrapper, inner]));
	const copied = new Set<Object3D>();
	for (const copy of copies) copy.traverse((object) => void copied.add(object));
	const isCopied = (object: Object3D): boolean =>
		copied.has(object) || (wrappers.has(object) && isCopied(wrappers.get(object) as Object3D));
	const outermost = (object: Object3D): Object3D =>
		wrappers.has(object.parent as Object3D) ? outermost(object.parent as Object3D) : object;

	// New objects are stored in their packed state.
	const edits = edit.edits.filter(({ object }) => !wrappers.has(object) && !isCopied(object));
	const wrappings = edit.wrappings.filter(({ inner }) => !isCopied(inner));
	const arrivals = [
		...wrappings.map(({ wrapper, inner }) => ({ object: wrapper, place: placeOf(outermost(wrapper)), inner })),
		...[...copies.map(outermost), ...edit.added].map((object) => ({ object, place: placeOf(object) })),
	];
	return [
		...edit.removed.toReversed().map(({ object, ...place }) => remove(object.toJSON(), place)),
		...arrivalSteps(scene, arrivals),
		...edits.flatMap(valueSteps),
		...edits.flatMap((each) => exchangeSteps(scene, each)),
	];
}

/** They come in one group, which stores a geometry that they share once, and move from it to their places. */
function arrivalSteps(scene: Object3D, arrivals: { object: Object3D; place: Place; inner?: Object3D }[]): StoredStep[] {
	const [first] = arrivals;
	if (arrivals.length === 1 && !first.inner && first.place.parent === scene) return [add(first.object.toJSON())];
	const carrier = Object.assign(new Group(), { name: 'Pack' });
	const empty = carrier.toJSON();
	carrier.children = arrivals.map(({ object, inner }) =>
		inner ? Object.assign(object.clone(false), { uuid: object.uuid }) : object,
	);
	// Until it goes, the carrier is the last child of the scene.
	const moves = arrivals.flatMap(({ object, place, inner }) => [
		move(object, { parent: carrier, index: 0 }, place),
		...(inner ? [move(inner, { ...place, index: place.index + 1 }, { parent: object, index: 0 })] : []),
	]);
	return [add(carrier.toJSON()), ...moves, remove(empty, { parent: scene, index: scene.children.length })];
}

function valueSteps({ object, before, after }: Edit): StoredStep[] {
	const userDataOf = ({ mark }: ObjectState): object => {
		const { pack: _, ...others } = object.userData;
		return JSON.parse(JSON.stringify({ ...others, pack: mark }));
	};
	const set = (name: string, read: (state: ObjectState) => unknown, more = {}): StoredStep[] => {
		const values = { [`old${name}`]: read(before), [`new${name}`]: read(after) };
		const step = { type: `Set${name}Command`, objectUuid: object.uuid, ...values, ...more };
		return differ(read(before), read(after)) ? [step] : [];
	};
	return [
		...set('Value', userDataOf, { attributeName: 'userData' }),
		...set('Scale', ({ scale }) => scale),
		...set('Rotation', exactAngles),
		...set('Position', ({ position }) => position),
	];
}

/** No command sets instances or a fixed matrix, so such an object is exchanged for one that has the new values. */
function exchangeSteps(scene: Object3D, { object, before, after }: Edit): StoredStep[] {
	const hasFixedMatrix = !object.matrixAutoUpdate && differ(before.matrix, after.matrix);
	if (!hasFixedMatrix && !differ(before.instances, after.instances)) return [];
	const [now, place] = [object.toJSON(), placeOf(object)];
	const { instanceMatrix } = now.object as { instanceMatrix?: object };
	const old = {
		...now.object,
		...(hasFixedMatrix && { matrix: before.matrix }),
		...(instanceMatrix && { instanceMatrix: { ...instanceMatrix, array: before.instances } }),
	};
	const last = { parent: scene, index: scene.children.length };
	return [remove({ ...now, object: old }, place), add(now), move(object, last, place)];
}

/** Near a quarter turn about y, the angles that three.js derives are off by up to 0.03°. */
function exactAngles({ rotation, quaternion }: ObjectState): EulerTuple {
	const turn = new Quaternion().fromArray(quaternion);
	const { elements: m } = new Matrix4().makeRotationFromQuaternion(turn);
	const { elements: derived } = new Matrix4().makeRotationFromEuler(new Euler().fromArray(rotation));
	if (m.every((value, k) => Math.abs(value - derived[k]) < 1e-12)) return rotation;
	const x = Math.atan2(-m[9], m[10]);
	const [sin, cos] = [Math.sin(x), Math.cos(x)];
	const z = Math.atan2(cos * m[1] + sin * m[2], cos * m[5] + sin * m[6]);
	return [x, Math.atan2(m[8], Math.hypot(m[9], m[10])), z, 'XYZ'];
}
