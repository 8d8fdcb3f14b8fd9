import { Box3, ObjectLoader, PerspectiveCamera, Scene, Sphere, Vector3 } from 'three';
import * as commands from './commands.js';

const SIGNALS = 'cameraChanged editorCleared historyChanged objectChanged objectSelected sceneGraphChanged startPlayer';

class Signal {
	active = true;
	listeners = new Set();
	add = (listener) => this.listeners.add(listener);
	remove = (listener) => this.listeners.delete(listener);
	dispatch(...values) {
		if (this.active) for (const listener of [...this.listeners]) listener(...values);
	}
}

/** Its history is persistent, which is the harder of the editor's two settings. */
export class Editor {
	signals = Object.fromEntries(SIGNALS.split(' ').map((name) => [name, new Signal()]));
	scene = new Scene();
	sceneHelpers = new Scene();
	camera = new PerspectiveCamera(50, 1.4, 0.01, 1000);
	selected = null;
	selector = { selection: [] };
	history = {
		undos: [],
		redos: [],
		toJSON() {
			return { undos: this.undos.map(({ json }) => json), redos: this.redos.map(({ json }) => json) };
		},
	};

	addObject(object, parent, index) {
		if (parent) parent.children.splice(index, 0, Object.assign(object, { parent }));
		else this.scene.add(object);
		this.signals.sceneGraphChanged.dispatch();
	}

	removeObject(object) {
		object.removeFromParent();
		this.signals.sceneGraphChanged.dispatch();
	}

	/** The editor of r185 selects one object at a time. */
	select(...given) {
		const objects = given.filter(Boolean);
		this.selector.selection = objects;
		this.selected = objects.length === 1 ? objects[0] : null;
		this.signals.objectSelected.dispatch(this.selected);
	}

	deselect() {
		this.select();
	}

	focus(object) {
		const { center, radius } = new Box3().setFromObject(object).getBoundingSphere(new Sphere());
		this.camera.position.copy(center).addScaledVector(this.camera.getWorldDirection(new Vector3()), -4 * radius);
		this.signals.cameraChanged.dispatch(this.camera);
	}

	clear() {
		Object.assign(this.history, { undos: [], redos: [] });
		this.signals.historyChanged.dispatch();
		this.scene.clear();
		this.deselect();
		this.signals.editorCleared.dispatch();
	}

	execute(command) {
		this.history.undos.push(Object.assign(command, { id: this.history.undos.length + 1, inMemory: true }));
		command.execute();
		command.json = command.toJSON();
		this.history.redos = [];
		this.signals.historyChanged.dispatch(command);
	}

	travel(from, to, method) {
		const command = this.history[from].pop();
		if (!command) return;
		if (!command.inMemory) command.fromJSON(command.json);
		command[method]();
		this.history[to].push(command);
		this.signals.historyChanged.dispatch(command);
	}

	undo = () => this.travel('undos', 'redos', 'undo');
	redo = () => this.travel('redos', 'undos', 'execute');

	toJSON() {
		return { scene: this.scene.toJSON(), history: this.history.toJSON() };
	}

	async fromJSON({ scene, history }) {
		const restore = (json) =>
			Object.assign(new { ...commands }[json.type](this), { json, id: json.id, name: json.name });
		Object.assign(this.history, { undos: history.undos.map(restore), redos: history.redos.map(restore) });
		this.signals.historyChanged.dispatch();
		const loaded = await new ObjectLoader().parseAsync(scene);
		this.scene.uuid = loaded.uuid;
		for (const child of [...loaded.children]) this.addObject(child);
	}
}
