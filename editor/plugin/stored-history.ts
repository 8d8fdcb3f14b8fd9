// Persistent history. The editor can restore only its own single commands: its MultiCmdsCommand throws after a reload.
// So a packing is stored as a run of those, and the plugin joins each run into one step again.
import { type Object3D, ObjectLoader } from 'three';
import type { Command, Editor, Steps, StoredStep } from './host.js';
import { inOneGo, PackCommand, STEP_NAME, storedWhole } from './pack-command.js';
import type { PackEdit } from './stock-steps.js';

export function extendHistory(editor: Editor): void {
	const { history, signals } = editor;
	const toJSON = history.toJSON.bind(history);
	history.toJSON = () => inParts(toJSON());
	const join = (): void => {
		if (![...history.undos, ...history.redos].some(packingOf)) return;
		history.undos = joined(editor, history.undos);
		history.redos = joined(editor, history.redos.toReversed()).toReversed();
		signals.historyChanged.dispatch(history.undos.at(-1));
	};
	signals.historyChanged.add(join);
	join();
	acceptFirstFormat(editor);
}

/** Ids must rise from step to step, so all get new ones. Each part has the id of its run's first in `packing`. */
function inParts({ undos, redos }: Steps<StoredStep>): Steps<StoredStep> {
	let id = 0;
	const split = (step: StoredStep): StoredStep[] => {
		const parts = step.packParts as StoredStep[] | undefined;
		const packing = id + 1;
		const name = (k: number): string => `${STEP_NAME} (${k + 1} of ${parts?.length})`;
		return parts?.map((part, k) => ({ ...part, id: ++id, name: name(k), packing })) ?? [{ ...step, id: ++id }];
	};
	return { undos: undos.flatMap(split), redos: redos.toReversed().flatMap(split).toReversed() };
}

const packingOf = (step: Command | undefined): unknown => step?.json?.packing;

function joined(editor: Editor, steps: readonly Command[]): Command[] {
	const runs: Command[][] = [];
	for (const [k, step] of steps.entries()) {
		if (packingOf(step) && packingOf(step) === packingOf(steps[k - 1])) runs[runs.length - 1].push(step);
		else runs.push([step]);
	}
	return runs.map((run) => (packingOf(run[0]) ? asOneStep(editor, run) : run[0]));
}

function asOneStep(editor: Editor, parts: readonly Command[]): Command {
	const take = (ordered: readonly Command[], way: 'execute' | 'undo'): void =>
		inOneGo(editor, () => {
			for (const part of ordered) {
				// Not sooner: it looks for objects that the parts before it bring.
				if (!part.inMemory) part.fromJSON?.(part.json as StoredStep);
				part[way]();
			}
		});
	const step: Command = {
		id: parts[parts.length - 1].id,
		name: STEP_NAME,
		inMemory: true,
		execute: () => take(parts, 'execute'),
		undo: () => take(parts.toReversed(), 'undo'),
	};
	const stored = parts.map(({ json }) => json as StoredStep);
	return Object.assign(step, { json: storedWhole(step, stored) });
}

interface FirstFormat extends StoredStep {
	edit: PackEdit<string>;
	/** By UUID: the objects that are in the scene only before the step, or only after it. */
	transients: Record<string, unknown>;
}

/** Version 0.1.0 stored its own command in a MultiCmdsCommand, which restores it by calling `new window[type]()`. */
function acceptFirstFormat(editor: Editor): void {
	class Restored extends PackCommand {
		constructor() {
			super(editor, { wrappings: [], edits: [], added: [], removed: [] });
		}

		fromJSON({ edit, transients }: FirstFormat): void {
			const parsed = Object.entries(transients).map(([uuid, json]) => [uuid, new ObjectLoader().parse(json)] as const);
			const objects = new Map<string, Object3D>(parsed);
			editor.scene.traverse((object) => void objects.set(object.uuid, object));
			const find = (uuid: string): Object3D => objects.get(uuid) as Object3D;
			this.edit = {
				wrappings: edit.wrappings.map(({ wrapper, inner }) => ({ wrapper: find(wrapper), inner: find(inner) })),
				edits: edit.edits.map((each) => ({ ...each, object: find(each.object) })),
				added: edit.added.map(find),
				removed: edit.removed.map(({ object, parent, index }) => ({
					object: find(object),
					parent: find(parent),
					index,
				})),
			};
		}
	}
	Object.assign(globalThis, { GltfTransformPackCommand: Restored });
}
