// What the plugin uses of the three.js editor, which has neither types nor a plugin interface.
import type { Camera, Object3D, Scene } from 'three';

export interface Signal {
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
	addObject(object: Object3D, parent?: Object3D, index?: number): void;
	removeObject(object: Object3D): void;
	deselect(): void;
	execute(command: object, name?: string): void;
}

export interface Host {
	editor: Editor;
	menubar: Element;
	MultiCmdsCommand: new (editor: Editor, parts: object[]) => object;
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
	const { MultiCmdsCommand } = await import(
		/* @vite-ignore */ new URL('js/commands/Commands.js', document.baseURI).href
	);
	return { editor, menubar, MultiCmdsCommand };
}
