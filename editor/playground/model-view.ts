// What the viewer shows of the playground's model: as it came, or at a layout, and with the ways to see inside.
import { type Box3, Matrix4 } from 'three';
import type { PackLayout } from '../../src/api/types.js';
import type { FoundItems } from '../../transforms/items/item.js';
import { matrixOf } from '../../transforms/matrix.js';
import type { Piece } from '../viewer/load-pieces.js';
import type { Viewer } from '../viewer/viewer.js';
import { isHolder, type Kind, type Tally, type Wish } from './kinds.js';

export interface Sight {
	/** Vessels and volumes are drawn as glass. */
	seesThrough: boolean;
	/** The share of the packed items that is drawn, from the bottom up. */
	share: number;
	/** A kind that shows through the others. */
	picked?: Kind;
}

export class ModelView {
	private sight: Sight = { seesThrough: false, share: 1 };
	private wishes: readonly Wish[] = [];
	/** By item id, with the copies. */
	private kinds: (Kind | undefined)[] = [];
	private originals: (Kind | undefined)[] = [];
	private isScenery: (piece: Piece) => boolean = () => false;
	/** The packed items' ids. */
	private fromBottom: number[] = [];

	constructor(readonly viewer: Viewer) {}

	/** The model as it came, and no container. */
	showUnpacked(wishes: readonly Wish[]): void {
		const ids = new Map<number, number>();
		for (const [id, { kind, use }] of wishes.entries()) {
			if (use === 'item') for (const node of meshNodesOf(kind)) ids.set(node, id);
		}
		this.wishes = wishes;
		this.originals = wishes.map(({ kind }) => kind);
		this.isScenery = ({ node }) => !ids.has(node);
		this.start(({ node }) => ids.get(node));
	}

	/** The same, cut into the items that the search will move. */
	showItems({ items }: FoundItems, wishes: readonly Wish[]): void {
		this.showUnpacked(wishes);
		const kinds = new Map(wishes.flatMap(({ kind }) => meshNodesOf(kind).map((node) => [node, kind])));
		const ids = new Map<string, number>();
		for (const [id, { group, instance = 'all' }] of items.entries()) {
			for (const node of group.meshNodes) ids.set(`${node} ${instance}`, id);
		}
		this.originals = items.map(({ group }) => kinds.get(group.meshNodes[0]));
		this.start(({ node, instance }) => ids.get(`${node} all`) ?? ids.get(`${node} ${instance}`));
	}

	showLayout({ poses, containers, unplaced, copyOf = poses.map((_, id) => id) }: PackLayout): void {
		const { viewer } = this;
		viewer.setCopies(copyOf);
		this.kinds = copyOf.map((original) => this.originals[original]);
		for (const [id, pose] of poses.entries()) viewer.moveItem(id, pose, true);
		const boxes = poses.map((pose, id) => viewer.boundsOf([id]).applyMatrix4(new Matrix4().fromArray(matrixOf(pose))));
		const middle = (id: number): number => boxes[id].min.y + boxes[id].max.y;
		this.fromBottom = containers.flatMap(({ items }) => items).sort((a, b) => middle(a) - middle(b));

		const holders = this.holders;
		const model = holders.size > 0;
		const bounds = viewer.setContainers(
			containers.map((each) => ({ ...each, model })),
			true,
		);
		for (const { item } of unplaced) bounds.union(boxes[item]);
		bounds.union(viewer.setScenery(({ node }) => (holders.has(node) ? 'real' : undefined)));
		viewer.stage.setBounds(this.drawScenery().union(bounds));
		viewer.stage.frame(bounds, true);
		this.drawItems();
	}

	look(change: Partial<Sight>): void {
		const { seesThrough } = this.sight;
		this.sight = { ...this.sight, ...change };
		if (this.sight.seesThrough !== seesThrough) this.drawScenery();
		this.drawItems();
	}

	/** For the layout that is shown. */
	get tally(): Tally {
		const tally = new Map<Kind, { placed: number; total: number }>();
		const packed = new Set(this.fromBottom);
		for (const [id, kind] of this.kinds.entries()) {
			if (!kind) continue;
			const { placed, total } = tally.get(kind) ?? { placed: 0, total: 0 };
			tally.set(kind, { placed: placed + Number(packed.has(id)), total: total + 1 });
		}
		return tally;
	}

	/** The mesh nodes of the vessels and volumes. */
	private get holders(): Set<number> {
		return new Set(this.wishes.filter(isHolder).flatMap(({ kind }) => meshNodesOf(kind)));
	}

	private start(idOf: (piece: Piece) => number | undefined): void {
		const { viewer } = this;
		this.kinds = this.originals;
		this.fromBottom = [];
		viewer.groupItems(idOf);
		viewer.setContainers([]);
		const bounds = this.drawScenery().union(viewer.boundsOf());
		this.drawItems();
		if (bounds.isEmpty()) return;
		viewer.stage.setBounds(bounds);
		viewer.stage.frame(bounds);
	}

	private drawScenery(): Box3 {
		const glazed = this.sight.seesThrough ? this.holders : new Set();
		return this.viewer.setScenery((piece) =>
			this.isScenery(piece) ? (glazed.has(piece.node) ? 'glass' : 'real') : undefined,
		);
	}

	private drawItems(): void {
		const { share, picked } = this.sight;
		const hidden = new Set(this.fromBottom.slice(Math.round(share * this.fromBottom.length)));
		const isPicked = this.kinds.includes(picked) && picked !== undefined;
		for (const [id, item] of this.viewer.items) {
			item.visible = !hidden.has(id);
			item.setLook(isPicked && this.kinds[id] !== picked ? 'ghost' : 'real');
		}
		this.viewer.stage.redraw();
	}
}

const meshNodesOf = ({ members }: Kind): number[] => members.flatMap(({ meshNodes }) => meshNodes);
