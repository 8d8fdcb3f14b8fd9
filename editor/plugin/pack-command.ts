// A packing as one step of the editor's history. The stock commands cannot move instances, draw the viewport once
// for each value that they set, and lose precision by way of Euler angles.
import { type Object3D, ObjectLoader } from 'three';
import { isWithin } from '../objects/read-objects.js';
import { applyChange, revertChange, type SceneChange } from '../objects/scene-change.js';
import { type Editor, type Host, selectionOf } from './host.js';

const TYPE = 'GltfTransformPackCommand';

interface PackEdit<Reference = Object3D> extends SceneChange<Reference> {
	added: Reference[];
	removed: { object: Reference; parent: Reference; index: number }[];
}

interface StoredCommand {
	type: string;
	edit: PackEdit<string>;
	/** By UUID: the objects that are in the scene only before the step, or only after it. */
	transients: Record<string, unknown>;
}

class PackCommand {
	constructor(
		private readonly editor: Editor,
		private edit: PackEdit = { wrappings: [], edits: [], added: [], removed: [] },
	) {}

	execute(): void {
		for (const { object } of this.edit.removed) this.editor.removeObject(object);
		applyChange(this.edit);
		for (const object of this.edit.added) this.editor.addObject(object);
		this.refreshSelection();
	}

	undo(): void {
		for (const object of this.edit.added) this.editor.removeObject(object);
		revertChange(this.edit);
		for (const { object, parent, index } of this.edit.removed) this.editor.addObject(object, parent, index);
		this.refreshSelection();
	}

	toJSON(): StoredCommand {
		const { added, removed, wrappings, copies = [] } = this.edit;
		const objects = [...added, ...[...removed, ...copies].map(({ object }) => object)];
		const transients = Object.fromEntries([
			...objects.map((object) => [object.uuid, object.toJSON()]),
			...wrappings.map(({ wrapper }) => [
				wrapper.uuid,
				Object.assign(wrapper.clone(false), { uuid: wrapper.uuid }).toJSON(),
			]),
		]);
		return { type: TYPE, edit: translated(this.edit, ({ uuid }) => uuid), transients };
	}

	fromJSON({ edit, transients }: StoredCommand): void {
		const objects = new Map<string, Object3D>();
		this.editor.scene.traverse((object) => void objects.set(object.uuid, object));
		for (const [uuid, json] of Object.entries(transients)) {
			if (!objects.has(uuid)) objects.set(uuid, new ObjectLoader().parse(json));
		}
		this.edit = translated(edit, (uuid) => objects.get(uuid) as Object3D);
	}

	/** The editor remembers where several selected objects were, and the next drag would take them back there. */
	private refreshSelection(): void {
		const { scene, camera, signals } = this.editor;
		const selection = selectionOf(this.editor).filter((object) => object !== camera);
		if (!selection.every((object) => isWithin(object, scene))) this.editor.deselect();
		else if (selection.length) signals.objectChanged.dispatch(selection[0]);
	}
}

function translated<From, To>(edit: PackEdit<From>, to: (reference: From) => To): PackEdit<To> {
	return {
		wrappings: edit.wrappings.map(({ wrapper, inner }) => ({ wrapper: to(wrapper), inner: to(inner) })),
		copies: edit.copies?.map(({ object, parent }) => ({ object: to(object), parent: parent && to(parent) })),
		edits: edit.edits.map((each) => ({ ...each, object: to(each.object) })),
		added: edit.added.map(to),
		removed: edit.removed.map(({ object, parent, index }) => ({ object: to(object), parent: to(parent), index })),
	};
}

/** With persistent history, the editor restores the parts of a step by calling `new window[type]()`. */
export function registerCommand(editor: Editor): void {
	class Restored extends PackCommand {
		constructor() {
			super(editor);
		}
	}
	Object.assign(globalThis, { [TYPE]: Restored });
}

/** The step is a stock `MultiCmdsCommand` on the outside, so that a saved project also opens without the plugin. */
export function commitPacking(
	{ editor, MultiCmdsCommand }: Host,
	change: SceneChange,
	added: Object3D[],
	replaced: Object3D[],
): void {
	const removed = replaced
		.map((object) => ({
			object,
			parent: object.parent as Object3D,
			index: object.parent?.children.indexOf(object) ?? 0,
		}))
		.sort((a, b) => a.index - b.index);
	editor.execute(new MultiCmdsCommand(editor, [new PackCommand(editor, { ...change, added, removed })]), 'Pack');
}
