// Shows one moment of the loading in the viewer.
import { type Box3, type Mesh, Vector3 } from 'three';
import { IDENTITY } from '../../src/math/quaternion.js';
import { add, scale, type Vec3 } from '../../src/math/vector.js';
import type { PackReport } from '../../transforms/report.js';
import { unitArrow } from '../viewer/props.js';
import type { Viewer } from '../viewer/viewer.js';
import { frontLabels } from './front-label.js';
import type { Move } from './moves.js';
import { boundsWithModel, inScene, sceneryLook, viewDirectionOf } from './setting.js';

export interface Moment {
	/** Index of the move that has just been made. Undefined shows everything packed. */
	move?: number;
	/** Items to single out, which show through the others. */
	selected?: readonly number[];
}

/** As a share of the container's diagonal. */
const ARROW_LENGTH = 0.16;

export class LoadingView {
	private readonly arrow = unitArrow();
	private readonly labels: Mesh[];
	private readonly whole: Box3;
	/** Along the scene's axes. */
	private readonly moves: Move[];
	private moment: Moment = {};
	/** Where the camera was last sent to look from. */
	private side: Vector3;
	private framed: Box3;

	constructor(
		private readonly viewer: Viewer,
		private readonly report: PackReport,
		moves: readonly Move[],
	) {
		const { containers } = report;
		this.moves = moves.map((move) => {
			const [direction, offset] = [move.direction, move.offset].map((each) =>
				inScene(containers[move.container], each),
			);
			return { ...move, direction, offset };
		});
		viewer.setScenery((piece) => sceneryLook(piece, containers));
		viewer.groupItems(({ item }) => item);
		this.whole = this.framed = viewer.setContainers(report.containers).union(viewer.boundsOf());
		for (const container of containers) this.whole.union(boundsWithModel(container));
		this.labels = frontLabels(report.containers);
		for (const prop of [this.arrow, ...this.labels]) viewer.stage.scene.add(prop);
		viewer.stage.setBounds(
			this.moves.reduce((bounds, move) => bounds.union(this.boundsOfMove(move)), this.whole.clone()),
		);
		this.side = viewDirectionOf(containers[0]);
		viewer.stage.frame(this.whole, false, this.side);
	}

	show(moment: Moment): void {
		const isNext = moment.move !== undefined && moment.move === (this.moment.move ?? -1) + 1;
		this.moment = moment;
		this.arrange(moment, isNext);
		const move = this.moves[moment.move ?? -1];
		const bounds = move ? this.boundsOfMove(move) : this.boundsAround(moment.selected?.[0]);
		const side = move ? viewDirectionOf(this.report.containers[move.container]) : this.side;
		// The user's own angle is kept until a container faces another way.
		if (!bounds.equals(this.framed)) this.viewer.stage.frame(bounds, true, side.equals(this.side) ? undefined : side);
		this.side = side;
		this.framed = bounds;
	}

	/** Calls `work`, which may take pictures, and then puts the view back. */
	withPictures(work: () => void): void {
		work();
		this.arrange(this.moment, false);
		this.viewer.stage.fitCanvas();
	}

	pictureOfMove(move: number, picture: HTMLCanvasElement): void {
		const { container } = this.moves[move];
		this.arrange({ move }, false);
		this.isolate(this.report.containers[container].items, container);
		this.viewer.stage.photograph(
			this.boundsOfMove(this.moves[move]),
			picture,
			viewDirectionOf(this.report.containers[container]),
		);
	}

	/** The items alone, as they lie when packed. */
	pictureOfItems(ids: readonly number[], picture: HTMLCanvasElement, container?: number): void {
		this.arrange({}, false);
		this.isolate(ids, container);
		const { containers } = this.report;
		const bounds = container === undefined ? this.viewer.boundsOf(ids) : boundsWithModel(containers[container]);
		const holder = containers[container ?? -1] ?? containers.find(({ items }) => items.includes(ids[0]));
		if (!bounds.isEmpty()) this.viewer.stage.photograph(bounds, picture, holder && viewDirectionOf(holder));
	}

	private isolate(ids: readonly number[], container: number | undefined): void {
		const shown = new Set(ids);
		for (const [id, item] of this.viewer.items) item.visible &&= shown.has(id);
		for (const [index, carton] of this.viewer.cartons.children.entries()) carton.visible = index === container;
		for (const [index, label] of this.labels.entries()) label.visible = index === container;
		this.viewer.scenery.visible = container !== undefined;
	}

	private arrange({ move: index, selected = [] }: Moment, isAnimated: boolean): void {
		const move: Move | undefined = this.moves[index ?? -1];
		const offsets = new Map<number, Vec3>();
		for (const { items, offset } of this.moves.slice(0, (index ?? -1) + 1))
			for (const id of items) offsets.set(id, offset);
		const lit = new Set(selected.length ? selected : move?.items);
		for (const [id, item] of this.viewer.items) {
			const translation = offsets.get(id) ?? [0, 0, 0];
			const travels = isAnimated && move?.kind !== 'start group' && move?.items.includes(id);
			item.visible = !move || offsets.has(id);
			if (selected.length) item.setLook(lit.has(id) ? 'real' : 'ghost');
			else item.setLook(!move ? 'real' : lit.has(id) ? 'current' : 'plain');
			if (travels)
				this.viewer.moveItem(id, {
					translation: add(translation, scale(move.direction, -move.distance)),
					rotation: IDENTITY,
				});
			this.viewer.moveItem(id, { translation, rotation: IDENTITY }, travels);
		}
		for (const prop of [this.viewer.scenery, ...this.viewer.cartons.children, ...this.labels]) prop.visible = true;
		this.arrow.visible = move !== undefined && move.kind !== 'start group';
		if (move) this.pointArrow(move);
	}

	/** Its tip is where the line of travel meets the box around the items. */
	private pointArrow(move: Move): void {
		const bounds = this.viewer.boundsOf(move.items).translate(new Vector3(...move.offset));
		const direction = new Vector3(...move.direction);
		const reach = Math.min(
			...bounds
				.getSize(new Vector3())
				.toArray()
				.map((side, k) => (move.direction[k] ? side / Math.abs(2 * move.direction[k]) : Infinity)),
		);
		bounds.getCenter(this.arrow.position).addScaledVector(direction, -reach);
		this.arrow.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), direction);
		this.arrow.scale.setScalar(this.arrowLength(move));
	}

	private arrowLength({ container }: Move): number {
		return ARROW_LENGTH * Math.hypot(...this.report.containers[container].size);
	}

	/** Of several containers, the one that holds the item. Otherwise everything, so that the camera stays put. */
	private boundsAround(id = -1): Box3 {
		const { containers } = this.report;
		const container = containers.length > 1 && containers.find(({ items }) => items.includes(id));
		return container ? boundsWithModel(container) : this.whole;
	}

	/** The container with room for the arrow, and any group that is held outside. */
	private boundsOfMove(move: Move): Box3 {
		const bounds = boundsWithModel(this.report.containers[move.container]);
		bounds.union(bounds.clone().translate(new Vector3(...move.offset)));
		const behind = new Vector3(...move.direction).multiplyScalar(-0.6 * this.arrowLength(move));
		return bounds.union(bounds.clone().translate(behind));
	}
}
