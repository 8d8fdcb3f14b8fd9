// Items in cartons, in an orbitable view. Both the plan and the playground show their models with this.
import { Box3, Group, type Material, type Mesh, Quaternion, Raycaster, Texture, Vector2, Vector3 } from 'three';
import type { PackPose } from '../../src/api/types.js';
import { IDENTITY } from '../../src/math/quaternion.js';
import { ItemView, type Look } from './item-view.js';
import { loadPieces, type ModelSource, type Piece } from './load-pieces.js';
import { boundsOfContainer, type ContainerPlace, unitCarton } from './props.js';
import { Stage } from './stage.js';

/** A press that travels further than this many pixels is a drag. */
const CLICK_SLOP = 4;

export class Viewer {
	readonly stage: Stage;
	/** By id. */
	items = new Map<number, ItemView>();
	readonly cartons = new Group();
	/** What stays put: vessels, volumes and obstacles. */
	readonly scenery = new Group();
	private readonly models = new Group();
	private pieces: Piece[] = [];

	/** Throws if the browser has no WebGL. */
	constructor(holder: HTMLElement) {
		this.stage = new Stage(holder);
		this.stage.scene.add(this.cartons, this.scenery, this.models);
	}

	/** Nothing of the model is shown before `groupItems`. */
	async load(source: ModelSource): Promise<void> {
		const pieces = await loadPieces(source, this.stage.renderer);
		for (const { mesh } of this.pieces) release(mesh);
		this.pieces = pieces;
	}

	/** Shows the model as items, where the file has them. A piece without an id is left out. */
	groupItems(idOf: (piece: Piece) => number | undefined): void {
		const meshes = new Map<number, Mesh[]>();
		for (const piece of this.pieces) {
			const id = idOf(piece);
			if (id !== undefined) meshes.set(id, [...(meshes.get(id) ?? []), piece.mesh]);
		}
		this.items = new Map([...meshes].map(([id, own]) => [id, new ItemView(own)]));
		this.models.clear();
		for (const item of this.items.values()) this.models.add(item);
		this.stage.redraw();
	}

	/** Shows the pieces that have a look as scenery, where the file has them. Returns the box around them. */
	setScenery(lookOf: (piece: Piece) => Look | undefined): Box3 {
		const bounds = new Box3();
		this.scenery.clear();
		for (const piece of this.pieces) {
			const look = lookOf(piece);
			if (!look) continue;
			const view = new ItemView([piece.mesh]);
			view.setLook(look);
			this.scenery.add(view);
			bounds.union(view.restBounds);
		}
		this.stage.redraw();
		return bounds;
	}

	/** For each id, the item that it is or is a copy of. The model's own items are the first. */
	setCopies(copyOf: readonly number[]): void {
		for (const [id, view] of this.items) {
			if (this.items.get(copyOf[id])?.meshes === view.meshes) continue;
			view.removeFromParent();
			this.items.delete(id);
		}
		for (const [id, original] of copyOf.entries()) {
			const meshes = this.items.get(original)?.meshes;
			if (this.items.has(id) || !meshes) continue;
			const copy = new ItemView(meshes);
			this.items.set(id, copy);
			this.models.add(copy);
		}
	}

	/** Where the file has these items. */
	boundsOf(ids: Iterable<number> = this.items.keys()): Box3 {
		const bounds = new Box3();
		for (const id of ids) bounds.union(this.items.get(id)?.restBounds ?? bounds);
		return bounds;
	}

	/** `pose` is a motion from where the file has the item. */
	moveItem(id: number, { translation, rotation }: PackPose, isAnimated = false): void {
		const item = this.items.get(id);
		if (!item) return;
		const [fromPosition, fromTurn] = [item.position.clone(), item.quaternion.clone()];
		const turn = new Quaternion(...rotation);
		const position = item.restCenter
			.clone()
			.applyQuaternion(turn)
			.add(new Vector3(...translation));
		this.stage.tweens.start(item, isAnimated, (share) => {
			item.position.lerpVectors(fromPosition, position, share);
			item.quaternion.slerpQuaternions(fromTurn, turn, share);
		});
	}

	/** Returns the box around them. */
	setContainers(containers: readonly ContainerPlace[], isAnimated = false): Box3 {
		for (const spare of this.cartons.children.slice(containers.length)) spare.removeFromParent();
		const bounds = new Box3();
		for (const [index, container] of containers.entries()) {
			const isNew = index === this.cartons.children.length;
			const carton = isNew ? this.cartons.add(unitCarton()).children[index] : this.cartons.children[index];
			const [fromSize, size] = [carton.scale.clone(), new Vector3(...container.size)];
			carton.position.fromArray(container.position);
			carton.quaternion.fromArray(container.rotation ?? IDENTITY);
			for (const part of carton.children) part.visible = !container.model;
			this.stage.tweens.start(
				carton,
				isAnimated && !isNew,
				(share) => void carton.scale.lerpVectors(fromSize, size, share),
			);
			bounds.union(boundsOfContainer(container));
		}
		this.stage.redraw();
		return bounds;
	}

	/** Reports each click or tap with the id of the item under it, if there is one. */
	onPick(listener: (id: number | undefined) => void): void {
		const canvas = this.stage.renderer.domElement;
		const pressed = new Vector2();
		canvas.addEventListener('pointerdown', ({ offsetX, offsetY }) => pressed.set(offsetX, offsetY));
		canvas.addEventListener('click', ({ offsetX: x, offsetY: y }) => {
			if (pressed.distanceTo({ x, y }) > CLICK_SLOP) return;
			const raycaster = new Raycaster();
			raycaster.setFromCamera(
				new Vector2((2 * x) / canvas.clientWidth - 1, 1 - (2 * y) / canvas.clientHeight),
				this.stage.camera,
			);
			const [hit] = raycaster.intersectObjects(this.models.children.filter(({ visible }) => visible));
			listener([...this.items].find(([, item]) => item === hit?.object.parent)?.[0]);
		});
	}
}

function release({ geometry, material }: Mesh): void {
	geometry.dispose();
	for (const value of Object.values(material)) if (value instanceof Texture) value.dispose();
	(material as Material).dispose();
}
