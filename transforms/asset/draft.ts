import { PackError } from '../../src/api/errors.js';
import { chain, IDENTITY_MATRIX, type Matrix, matrixOf, NO_TRANSFORM } from '../matrix.js';
import { count, describe } from '../wording.js';
import type { Asset, AssetEdits, AssetNode, NodeEdit } from './asset.js';
import { isWrapper } from './marks.js';

/** Levels of nodes, not counting wrappers, so that whatever was packed can be packed again. */
export const DEEPEST_NESTING = 1000;

/** A working copy of an asset's node tree, which records each change. A failure halfway leaves the asset as it was. */
export class Draft {
	/** As it came, but meshes may be appended for `assume`. */
	readonly asset: Asset;
	readonly nodes: AssetNode[];
	readonly parents: (number | undefined)[] = [];
	/** Each node's place in the world as the asset came. Edits do not change these. */
	readonly worlds: Matrix[] = [];
	readonly edits: AssetEdits;

	constructor(asset: Asset, scene: number) {
		this.asset = { ...asset, meshes: [...asset.meshes] };
		this.nodes = [...asset.nodes];
		const roots = [...asset.scenes[scene].roots];
		this.edits = { addedNodes: [], addedSkins: [], copies: new Map(), itemCopies: [], nodes: new Map(), scene, roots };
		for (const [index, node] of this.nodes.entries()) for (const child of node.children) this.parents[child] = index;
		this.placeInWorld();
	}

	private placeInWorld(): void {
		const depths: number[] = [];
		for (const index of this.walkAll()) {
			const parent = this.parents[index];
			depths[index] = (parent === undefined ? 0 : depths[parent]) + (isWrapper(this.nodes[index]) ? 0 : 1);
			if (depths[index] > DEEPEST_NESTING) {
				const limit = count(DEEPEST_NESTING, 'level');
				throw new PackError('LIMIT_EXCEEDED', `${this.describe(index)} is nested deeper than the limit of ${limit}.`);
			}
			this.worlds[index] = chain(this.worldOf(parent), matrixOf(this.nodes[index].transform));
		}
		let lost = this.nodes.findIndex((_, index) => depths[index] === undefined);
		if (lost < 0) return;
		// A node that no root leads to is in a cycle or under one; enough steps up end inside it.
		for (let step = 0; step < this.nodes.length; step++) lost = this.parents[lost] ?? lost;
		throw new PackError('INVALID_INPUT', `${this.describe(lost)} is its own ancestor: the nodes form a cycle.`);
	}

	/** The nodes at and under `roots`, depth first with parents before children. `enter` can close a subtree off. */
	walk(roots: readonly number[] = this.edits.roots, enter?: (node: number) => boolean): number[] {
		const order: number[] = [];
		const stack = roots.toReversed();
		for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
			order.push(node);
			if (enter?.(node) === false) continue;
			const { children } = this.nodes[node];
			for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
		}
		return order;
	}

	/** Also the nodes outside the scene, since a skin's joints may be there. */
	walkAll(): number[] {
		return this.walk([...this.nodes.keys()].filter((node) => this.parents[node] === undefined));
	}

	/** For each node, what `valueAt` gives for it or else for the nearest ancestor for which it gives anything. */
	inherit<T>(valueAt: (node: number) => T | undefined): (T | undefined)[] {
		const values: (T | undefined)[] = new Array(this.nodes.length);
		for (const node of this.walkAll()) values[node] = valueAt(node) ?? this.ofParent(values, node);
		return values;
	}

	ofParent<T>(values: readonly T[], node: number): T | undefined {
		const parent = this.parents[node];
		return parent === undefined ? undefined : values[parent];
	}

	worldOf(node: number | undefined): Matrix {
		return node === undefined ? IDENTITY_MATRIX : this.worlds[node];
	}

	describe(node: number): string {
		return this.nodes[node].place ?? describe('node', node, this.nodes[node].name);
	}

	/** Changes how a node is seen from here on, without recording an edit. */
	assume(node: number, change: Partial<AssetNode>): void {
		this.nodes[node] = { ...this.nodes[node], ...change };
	}

	edit(node: number, edit: NodeEdit): void {
		this.edits.nodes.set(node, { ...this.edits.nodes.get(node), ...edit });
		this.nodes[node] = { ...this.nodes[node], ...edit };
		for (const child of edit.children ?? []) this.parents[child] = node;
	}

	/** Appends an empty node, or a copy of one, which is noted in `copies`. It has no parent or children yet. */
	add(original?: number, copies = this.edits.copies): number {
		const source = original === undefined ? { name: '', transform: NO_TRANSFORM } : this.nodes[original];
		const node = this.nodes.push({ ...source, children: [] }) - 1;
		this.worlds[node] = this.worldOf(original);
		this.edits.addedNodes.push(original);
		if (original !== undefined) copies.set(original, node);
		return node;
	}

	/** Puts `substitute` in the node's place among its siblings, or without one just takes the node out. */
	replace(node: number, substitute?: number): void {
		const parent = this.parents[node];
		const siblings = parent === undefined ? this.edits.roots : (this.ownChildren(parent) as number[]);
		const at = siblings.indexOf(node);
		if (at >= 0) siblings.splice(at, 1, ...(substitute === undefined ? [] : [substitute]));
		if (substitute !== undefined) this.parents[substitute] = parent;
		this.parents[node] = undefined;
	}

	/** A list of children that is the draft's own to change. It is copied once, however many children are replaced. */
	private ownChildren(node: number): readonly number[] {
		if (!this.edits.nodes.get(node)?.children) this.edit(node, { children: [...this.nodes[node].children] });
		return this.nodes[node].children;
	}
}
