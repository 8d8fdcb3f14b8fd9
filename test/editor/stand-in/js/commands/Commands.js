export class MultiCmdsCommand {
	type = 'MultiCmdsCommand';

	constructor(editor, cmdArray = []) {
		Object.assign(this, { editor, cmdArray });
	}

	execute() {
		this.quietly(() => {
			for (const part of this.cmdArray) part.execute();
		});
	}

	undo() {
		this.quietly(() => {
			for (const part of this.cmdArray.toReversed()) part.undo();
		});
	}

	quietly(work) {
		const { sceneGraphChanged } = this.editor.signals;
		sceneGraphChanged.active = false;
		work();
		sceneGraphChanged.active = true;
		sceneGraphChanged.dispatch();
	}

	toJSON() {
		return { type: this.type, name: this.name, cmds: this.cmdArray.map((part) => part.toJSON()) };
	}

	// Like the editor's, it looks its parts up on `window` and gives them no editor.
	fromJSON({ cmds }) {
		for (const json of cmds) {
			const part = new window[json.type]();
			part.fromJSON(json);
			this.cmdArray.push(part);
		}
	}
}
