// What each of the scene's objects is to the next packing: by the user's ticks, or else by its mark and its shape.
import type { Object3D } from 'three';
import { markOf } from '../../transforms/asset/marks.js';
import { containerSizeOf } from '../objects/container-object.js';
import { groundsAmong } from '../objects/ground.js';
import { isWithin } from '../objects/read-objects.js';

export type Role = 'item' | 'obstacle' | 'container' | 'neither';

export interface RoleRow {
	object: Object3D;
	depth: number;
	/** Whether its children have rows of their own. Undefined if it has none to list. */
	isOpen: boolean | undefined;
	/** An open group has none, as all that it shows is in other rows. */
	role: Role | undefined;
}

const isMesh = (object: Object3D): boolean => 'isMesh' in object;
const markIn = ({ userData }: Object3D): ReturnType<typeof markOf> => markOf({ extras: userData });

function showsMesh(object: Object3D): boolean {
	return object.visible && !containerSizeOf(object) && (isMesh(object) || object.children.some(showsMesh));
}

/** A packing's wrapper stands for the object in it. */
function markedRole(object: Object3D): Role | undefined {
	const { role, exclude, wrapper } = markIn(object);
	if (role === 'vessel' || role === 'volume') return 'container';
	if (role === 'obstacle') return role;
	if (exclude) return 'neither';
	return wrapper && object.children.length === 1 ? markedRole(object.children[0]) : undefined;
}

export class SceneRoles {
	/** By UUID, which outlasts an undo. */
	private readonly ticked = new Map<string, Role>();
	/** Items that were left out of the last selection to be packed. */
	private readonly unselected = new Set<string>();
	private readonly opened = new Map<string, boolean>();

	constructor(private readonly scene: Object3D) {}

	clear(): void {
		this.ticked.clear();
		this.unselected.clear();
		this.opened.clear();
	}

	set(object: Object3D, role: Role): void {
		this.ticked.set(object.uuid, role);
		this.unselected.delete(object.uuid);
	}

	setOpen(object: Object3D, isOpen: boolean): void {
		this.opened.set(object.uuid, isOpen);
	}

	/** Makes these the only items, until `takeScene`. One group stands for its children. */
	takeAsItems(selection: readonly Object3D[]): void {
		const [first] = selection;
		const holder = selection.length === 1 && first.children.some(showsMesh) ? first : undefined;
		this.takeScene();
		for (const object of selection) object.traverseAncestors((ancestor) => this.setOpen(ancestor, true));
		if (holder) this.setOpen(holder, true);
		else for (const object of selection) this.set(object, 'item');
		for (const { object, role } of this.rows()) {
			const isSelected = object !== holder && selection.some((each) => isWithin(object, each));
			if (role === 'item' && !isSelected) this.unselected.add(object.uuid);
		}
	}

	takeScene(): void {
		this.unselected.clear();
	}

	/** In the outliner's order. With `withOutlines`, the boxes of earlier packings are listed too. */
	rows(withOutlines = false): RoleRow[] {
		const rows: RoleRow[] = [];
		const undecided: RoleRow[] = [];
		const list = (parent: Object3D, depth: number, inherited: Role | undefined, isAlone: boolean): void => {
			const shown = parent.children.filter(showsMesh);
			for (const object of parent.children) {
				const isOutline = withOutlines && containerSizeOf(object) !== undefined;
				if (!isOutline && !shown.includes(object)) continue;
				const given = this.ticked.get(object.uuid) ?? (isOutline ? 'neither' : (markedRole(object) ?? inherited));
				const isLone = isAlone && shown.length === 1;
				const isOpen = this.isOpen(object, isLone && !given);
				const row = { object, depth, isOpen, role: isOpen && !isMesh(object) ? undefined : (given ?? 'item') };
				rows.push(row);
				if (row.role && !given) undecided.push(row);
				// What hangs under a crate is more likely its contents than a part of it.
				if (isOpen) list(object, depth + 1, isMesh(object) ? undefined : given, isLone);
			}
		};
		list(this.scene, 0, undefined, true);
		const grounds = groundsAmong(rows.flatMap(({ object, role }) => (role ? [object] : [])));
		for (const row of undecided) {
			if (grounds.has(row.object) && markIn(row.object).item === undefined) row.role = 'neither';
		}
		for (const row of rows) if (this.unselected.has(row.object.uuid)) row.role &&= 'neither';
		return rows;
	}

	/** A lone group, which is what an imported file is, starts open. So does one that holds a marked object. */
	private isOpen(object: Object3D, isLone: boolean): boolean | undefined {
		if (!object.children.some(showsMesh) || markIn(object).wrapper) return undefined;
		const holdsMarked = (parent: Object3D): boolean =>
			parent.children.some((child) => markIn(child).role !== undefined || holdsMarked(child));
		return (
			this.opened.get(object.uuid) ?? ((isLone && holdsSeveral(object)) || (!markedRole(object) && holdsMarked(object)))
		);
	}
}

function holdsSeveral(object: Object3D): boolean {
	if (isMesh(object)) return 'isInstancedMesh' in object;
	const shown = object.children.filter(showsMesh);
	return shown.length > 1 || shown.some(holdsSeveral);
}

/** `'vessel'` or `'volume'`, if a listed object is marked as one. */
export function markedTarget(rows: readonly RoleRow[]): 'vessel' | 'volume' | undefined {
	const marks = rows.map(({ object, role }) => role === 'container' && markIn(object).role);
	return marks.find((role) => role === 'vessel' || role === 'volume');
}
