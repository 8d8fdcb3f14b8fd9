// The model's items by kind, and what the user wants done with each kind.
import type { Document, Node } from '@gltf-transform/core';
import { COPIES_EXPECTED, isCopies } from '../../src/api/copies.js';
import type { Copies } from '../../src/api/types.js';
import { length } from '../../src/math/vector.js';
import { chooseScene } from '../../transforms/asset/choose-scene.js';
import { Draft } from '../../transforms/asset/draft.js';
import { isRecord, type Mark, markOf } from '../../transforms/asset/marks.js';
import { readDocument } from '../../transforms/document/read-document.js';
import { nameOf } from '../../transforms/items/build-items.js';
import { findItems } from '../../transforms/items/find-items.js';
import type { Group, Item } from '../../transforms/items/item.js';
import { axesOf, type Matrix } from '../../transforms/matrix.js';
import type { Role } from '../../transforms/models/roles.js';
import { quote } from '../../transforms/wording.js';

export type Use = 'item' | Role | 'stay';
export type Grouping = 'meshes' | 'top' | 'roots';

/** Items of one shape and size, or one thing that stays put. */
export interface Kind {
	name: string;
	/** The nodes of each. GPU instances are one member. */
	members: Pick<Group, 'roots' | 'meshNodes'>[];
	/** How many the model has. */
	count: number;
	/** How many its marks ask for, if each member has one. */
	wanted?: Copies;
	isInstanced: boolean;
	/** As the model's marks have it. */
	use: Use;
}

export interface Wish {
	kind: Kind;
	use: Use;
	/** How many to pack in all. Without it, as many as the model and the options say. */
	count: Copies | undefined;
}

/** How many of a kind were packed, and how many there were. */
export type Tally = ReadonlyMap<Kind, { placed: number; total: number }>;

export const isHolder = ({ use }: Wish): boolean => use === 'vessel' || use === 'volume';

/** What stays put comes first. */
export function kindsOf(document: Document, by: Grouping): Kind[] {
	const { asset } = readDocument(document);
	const label = (name: string): string => name;
	const draft = new Draft(asset, chooseScene(asset, undefined, label));
	const query = { exclude: [], rotation: 'free', hintAtAssemblies: false, warn: () => {}, label } as const;
	const { items, models } = findItems(draft, { ...query, grouping: { by } });

	const excluded = draft.walk().filter((node) => markOf(draft.nodes[node]).exclude);
	const uses = new Map<number, Use>([
		...excluded.map((node) => [node, 'stay'] as const),
		...models.map(({ node, role }) => [node, role] as const),
	]);
	const still = [...uses].map(([node, use]): Kind => {
		const meshNodes = draft.walk([node]).filter((each) => draft.nodes[each].mesh !== undefined);
		const isInstanced = meshNodes.some((each) => draft.nodes[each].instancing);
		return { name: nameOf(draft, node), members: [{ roots: [node], meshNodes }], count: 1, isInstanced, use };
	});

	const shapes = [...new Set(items.map(({ shape }) => shape.positions))];
	const alike = new Map<unknown, Item[]>();
	for (const item of items) {
		const { group, instance, shape } = item;
		const sizes = axesOf(shape.matrix as Matrix).map((axis) => length(axis).toPrecision(4));
		const meshes = group.meshNodes.map((node) => draft.nodes[node].mesh);
		const key = instance === undefined ? `${meshes} ${shapes.indexOf(shape.positions)} ${sizes}` : group;
		if (!alike.get(key)?.push(item)) alike.set(key, [item]);
	}
	const moving = [...alike.values()].map((own): Kind => {
		const members = [...new Set(own.map(({ group }) => group))];
		const name = nameOf(draft, members[0].roots[0]);
		const stem = (members.length > 1 && name.replace(/[\s#._(-]*\d+\)?$/, '')) || name;
		const wanted = totalOf(own.map(({ shape }) => shape.copies));
		return { name: stem, members, count: own.length, wanted, isInstanced: own[0].instance !== undefined, use: 'item' };
	});
	return [...still.filter(({ members }) => members[0].meshNodes.length), ...moving];
}

function totalOf(copies: readonly (Copies | undefined)[]): Copies | undefined {
	if (copies.every((each) => each === 'max')) return 'max';
	return copies.every((each) => typeof each === 'number') ? copies.reduce((sum, each) => sum + each) : undefined;
}

/** Writes the wishes into the document, as marks. Of a kind that is wanted less often than it is there, the rest go. */
export function applyWishes(document: Document, wishes: readonly Wish[]): void {
	const nodes = document.getRoot().listNodes();
	for (const { kind, use, count } of wishes) {
		if (count !== undefined && count !== 0 && !isCopies(count)) {
			throw new Error(`The count of ${quote(kind.name)} must be 0, ${COPIES_EXPECTED}, but is ${quote(count)}.`);
		}
		const { members } = kind;
		for (const [k, { roots, meshNodes }] of members.entries()) {
			const role = use === 'item' || use === 'stay' ? undefined : use;
			if (use !== kind.use) for (const root of roots) mark(nodes[root], { role, exclude: use === 'stay' || undefined });
			if (count === kind.wanted) continue;
			const copies = typeof count === 'number' ? Math.max(Math.ceil((count - k) / members.length), 0) : count;
			if (copies === 0) for (const node of meshNodes) nodes[node].setMesh(null).setSkin(null).setWeights([]);
			else mark(nodes[roots[0]], { copies });
		}
	}
}

function mark(node: Node, change: Mark): void {
	const extras = node.getExtras();
	if (!isRecord(extras)) throw new Error(`${quote(node.getName())} cannot be marked, as its extras are no object.`);
	node.setExtras({ ...extras, pack: { ...markOf({ extras }), ...change } });
}
