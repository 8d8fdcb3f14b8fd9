import { ObjectLoader, PerspectiveCamera, Scene } from 'three';
import { MultiCmdsCommand } from './commands/Commands.js';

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
	history = { undos: [], redos: [] };

	addObject(object, parent, index) {
		if (parent) parent.children.splice(index, 0, Object.assign(object, { parent }));
		else this.scene.add(object);
		this.signals.sceneGraphChanged.dispatch();
	}

	removeObject(object) {
		object.removeFromParent();
		this.signals.sceneGraphChanged.dispatch();
	}

	select(...objects) {
		this.selector.selection = objects;
		this.selected = objects.length === 1 ? objects[0] : null;
		this.signals.objectSelected.dispatch(this.selected);
	}

	deselect() {
		this.select();
	}

	execute(command, name) {
		this.history.undos.push(Object.assign(command, { name, inMemory: true }));
		command.execute();
		command.json = command.toJSON();
		this.history.redos = [];
		this.signals.historyChanged.dispatch(command);
	}

	travel(from, to, method) {
		const command = this.history[from].pop();
		if (!command) return;
		if (!command.inMemory) Object.assign(command, { inMemory: true }).fromJSON(command.json);
		command[method]();
		this.history[to].push(command);
		this.signals.historyChanged.dispatch(command);
	}

	undo = () => this.travel('undos', 'redos', 'undo');
	redo = () => this.travel('redos', 'undos', 'execute');

	toJSON() {
		const [undos, redos] = Object.values(this.history).map((list) => list.map(({ json }) => json));
		return { scene: this.scene.toJSON(), history: { undos, redos } };
	}

	async fromJSON({ scene, history }) {
		const restore = (json) => Object.assign(new { MultiCmdsCommand }[json.type](this), { json, name: json.name });
		this.history = { undos: history.undos.map(restore), redos: history.redos.map(restore) };
		const loaded = await new ObjectLoader().parseAsync(scene);
		this.scene.uuid = loaded.uuid;
		for (const child of [...loaded.children]) this.addObject(child);
	}
}
