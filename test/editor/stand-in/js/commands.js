// The editor's commands that a stored packing is made of, as far as they are restored from its storage.
import { ObjectLoader } from 'three';

class Restored {
	inMemory = false;

	constructor(editor) {
		this.editor = editor;
	}

	/** Like the editor's, each finds its objects now and keeps them. */
	fromJSON(json) {
		this.inMemory = true;
		this.restore(json, (uuid) => this.editor.scene.getObjectByProperty('uuid', uuid));
	}
}

const setter = (name, set) =>
	class extends Restored {
		restore(json, find) {
			const object = find(json.objectUuid);
			const to = (value) => () => {
				set(object, value, json);
				this.editor.signals.objectChanged.dispatch(object);
			};
			Object.assign(this, { execute: to(json[`new${name}`]), undo: to(json[`old${name}`]) });
		}
	};

export const SetPositionCommand = setter('Position', ({ position }, value) => position.fromArray(value));
export const SetRotationCommand = setter('Rotation', ({ rotation }, value) => rotation.fromArray(value));
export const SetScaleCommand = setter('Scale', ({ scale }, value) => scale.fromArray(value));
export const SetValueCommand = setter('Value', (object, value, json) =>
	Object.assign(object, { [json.attributeName]: value }),
);

export class AddObjectCommand extends Restored {
	restore(json, find) {
		this.object = find(json.object.object.uuid) ?? new ObjectLoader().parse(json.object);
		if (json.parentUuid) this.place = [find(json.parentUuid), json.index];
	}

	execute() {
		this.editor.addObject(this.object, ...(this.place ?? []));
		this.editor.select(this.object);
	}

	undo() {
		this.editor.removeObject(this.object);
		this.editor.deselect();
	}
}

export class RemoveObjectCommand extends AddObjectCommand {
	execute = () => super.undo();
	undo = () => super.execute();
}

export class MoveObjectCommand extends Restored {
	restore(json, find) {
		const [object, from, to] = [json.objectUuid, json.oldParentUuid, json.newParentUuid].map(find);
		const move = (old, parent, index) => () => {
			old.remove(object);
			parent.children.splice(index, 0, Object.assign(object, { parent }));
			this.editor.signals.sceneGraphChanged.dispatch();
		};
		Object.assign(this, { execute: move(from, to, json.newIndex), undo: move(to, from, json.oldIndex) });
	}
}

/** Like the editor's, it looks its parts up on `window`, where none of the editor's own is. */
export class MultiCmdsCommand extends Restored {
	restore({ cmds }) {
		this.parts = cmds.map((json) => {
			const part = new globalThis[json.type]();
			part.fromJSON(json);
			return part;
		});
	}

	execute() {
		for (const part of this.parts) part.execute();
	}

	undo() {
		for (const part of this.parts.toReversed()) part.undo();
	}
}
