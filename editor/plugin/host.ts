// What the plugin uses of the three.js editor, which has neither types nor a plugin interface.
import type { Camera, Object3D, Scene } from 'three';
import { Controls } from '../controls.js';

export interface Signal {
	/** While false, nothing is dispatched. */
	active: boolean;
	add(listener: () => void): void;
	remove(listener: () => void): void;
	dispatch(...values: unknown[]): void;
}

type SignalName =
	| 'cameraChanged'
	| 'editorCleared'
	| 'historyChanged'
	| 'objectChanged'
	| 'objectSelected'
	| 'sceneGraphChanged'
	| 'startPlayer';

/** A command as the editor stores it. */
export interface StoredStep {
	type: string;
	id?: number;
	name?: string;
	[field: string]: unknown;
}

/** A step of the history. */
export interface Command {
	id: number;
	name: string;
	/** False after a reload, until `fromJSON` has been called. */
	inMemory: boolean;
	/** Only with persistent history. */
	json?: StoredStep;
	execute(): void;
	undo(): void;
	fromJSON?(json: StoredStep): void;
}

/** The next step to take is the last of each list. */
export type Steps<Step> = Record<'undos' | 'redos', Step[]>;

export interface Editor {
	scene: Scene;
	/** Drawn in the viewport, but neither saved nor exported. */
	sceneHelpers: Scene;
	camera: Camera;
	/** Null while several objects are selected. */
	selected: Object3D | null;
	/** Only recent editors can select several objects. */
	selector?: { selection?: Object3D[] };
	signals: Record<SignalName, Signal>;
	history: Steps<Command> & { toJSON(): Steps<StoredStep> };
	addObject(object: Object3D, parent?: Object3D, index?: number): void;
	removeObject(object: Object3D): void;
	select(object: Object3D | null): void;
	deselect(): void;
	/** Moves the camera until the object fills the view. */
	focus(object: Object3D): void;
	execute(command: Command): void;
}

export interface Host {
	editor: Editor;
	menubar: Element;
	controls: Controls;
}

export const selectionOf = ({ selected, selector }: Editor): Object3D[] =>
	selector?.selection ?? (selected ? [selected] : []);

export async function findHost(): Promise<Host> {
	const { editor, THREE } = globalThis as { editor?: Editor; THREE?: unknown };
	const menubar = document.querySelector('#menubar');
	if (!(editor?.signals && THREE && menubar)) {
		throw new Error('gltf-transform-pack/editor must be loaded into the page of the three.js editor.');
	}
	// Relative to the page, as this module may come from anywhere.
	const ui = await import(/* @vite-ignore */ new URL('js/libs/ui.js', document.baseURI).href);
	const controls = new Controls({
		input: () => new ui.UIInput('').dom,
		checkbox: () => new ui.UICheckbox(false).dom,
		select: () => new ui.UISelect().dom,
		button: () => new ui.UIButton('').dom,
	});
	return { editor, menubar, controls };
}
