// A packing as one step of the editor's history. The stock commands cannot move instances, and draw the viewport once
// for each value that they set.
import type { Object3D } from 'three';
import { isWithin } from '../objects/read-objects.js';
import { applyChange, revertChange, type SceneChange } from '../objects/scene-change.js';
import { type Command, type Editor, type StoredStep, selectionOf } from './host.js';
import { type PackEdit, stockSteps } from './stock-steps.js';

export const STEP_NAME = 'Pack';

/** Makes many changes with one drawing of the viewport, and keeps the selection as far as it is still there. */
export function inOneGo(editor: Editor, work: () => void): void {
	const { scene, camera, selected, signals } = editor;
	const muted = [signals.sceneGraphChanged, signals.objectChanged, signals.objectSelected].filter(
		({ active }) => active,
	);
	for (const signal of muted) signal.active = false;
	try {
		work();
		if (editor.selected !== selected) editor.select(selected);
	} finally {
		for (const signal of muted) signal.active = true;
	}
	const selection = selectionOf(editor).filter((object) => object !== camera);
	if (!selection.every((object) => isWithin(object, scene))) editor.deselect();
	// The editor remembers where the selected objects were, and the next drag would take them back there.
	else if (selection.length) signals.objectChanged.dispatch(selection[0]);
	signals.sceneGraphChanged.dispatch();
}

export class PackCommand implements Command {
	id = -1;
	name = STEP_NAME;
	inMemory = true;

	constructor(
		protected readonly editor: Editor,
		protected edit: PackEdit,
	) {}

	execute(): void {
		const { editor, edit } = this;
		inOneGo(editor, () => {
			for (const { object } of edit.removed) editor.removeObject(object);
			// By way of the editor, which counts the users of each material.
			for (const { object, parent } of edit.copies ?? []) editor.addObject(object, parent, parent?.children.length);
			applyChange({ ...edit, copies: [] });
			for (const object of edit.added) editor.addObject(object);
		});
	}

	undo(): void {
		const { editor, edit } = this;
		inOneGo(editor, () => {
			for (const object of edit.added) editor.removeObject(object);
			revertChange({ ...edit, copies: [] });
			for (const { object } of edit.copies ?? []) editor.removeObject(object);
			for (const { object, parent, index } of edit.removed) editor.addObject(object, parent, index);
		});
	}

	/** The editor calls this straight after `execute`. `extendHistory` stores the parts in its place. */
	toJSON(): StoredStep {
		return storedWhole(this, stockSteps(this.editor.scene, this.edit));
	}
}

/** To any editor it is a step that does nothing. */
export const storedWhole = ({ id, name }: Command, packParts: StoredStep[]): StoredStep => ({
	type: 'MultiCmdsCommand',
	id,
	name,
	cmds: [],
	packParts,
});

export function commitPacking(editor: Editor, change: SceneChange, added: Object3D[], replaced: Object3D[]): void {
	const removed = replaced
		.map((object) => ({
			object,
			parent: object.parent as Object3D,
			index: object.parent?.children.indexOf(object) ?? 0,
		}))
		.sort((a, b) => a.index - b.index);
	editor.execute(new PackCommand(editor, { ...change, added, removed }));
}
