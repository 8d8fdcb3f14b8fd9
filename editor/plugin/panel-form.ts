import { type Object3D, Vector3 } from 'three';
import { count } from '../../transforms/wording.js';
import { element } from '../dom.js';
import { containerSizeOf } from '../objects/container-object.js';
import type { PackObjectsOptions } from '../objects/types.js';
import { OptionFields } from '../option-fields.js';
import { type Editor, type Host, selectionOf } from './host.js';
import { ObjectList } from './object-list.js';
import type { PackingJob } from './run-packing.js';
import { markedTarget, type Role, type RoleRow, SceneRoles } from './scene-roles.js';
import { SeeThrough } from './see-through.js';

const TARGETS = { smallest: 'Smallest box', size: 'Typed size', vessel: 'Vessel', volume: 'Volume', box: 'Box object' };
type Target = keyof typeof TARGETS;

/** For the targets that are objects: the heading of their column, and what to say if none is ticked. */
const HOLDERS: Partial<Record<Target, [string, string]>> = {
	vessel: ['Vessel', 'Tick the vessel to fill, such as a bowl, a crate or shelves.'],
	volume: ['Volume', 'Tick the closed mesh to fill.'],
	box: ['Box', 'Tick one box to pack into.'],
};

/** A line of the panel, with the classes that the editor's style sheet knows. */
export const row = (label: string, ...content: (Node | string)[]): HTMLElement =>
	element('div', { className: 'Row' }, element('span', { className: 'Text Label' }, label), ...content);

const labelled = ([label, control]: [string, HTMLElement]): HTMLElement =>
	row(label, Object.assign(control, { ariaLabel: label }));

const withRole = (rows: readonly RoleRow[], role: Role): Object3D[] =>
	rows.flatMap((each) => (each.role === role ? [each.object] : []));

/** The panel's inputs, and what they mean in the scene as it is now. */
export class PanelForm {
	readonly roles: SceneRoles;
	readonly inputs = element('fieldset');
	readonly dom = element('form', { onsubmit: (event) => event.preventDefault() }, this.inputs);
	private readonly editor: Editor;
	private readonly fields: OptionFields;
	private readonly target: HTMLSelectElement;
	private readonly seesInside: HTMLInputElement;
	private readonly list: ObjectList;
	private readonly glass: SeeThrough;
	private readonly tally = element('p', { className: 'pack-tally' });
	/** Until the user chooses, the scene's marks do. */
	private isTargetChosen = false;
	private isOpen = true;

	constructor({ editor, controls }: Host) {
		const refresh = (): void => this.refresh();
		this.editor = editor;
		this.roles = new SceneRoles(editor.scene);
		this.glass = new SeeThrough(editor.scene);
		this.fields = new OptionFields(controls);
		this.list = new ObjectList(controls, this.roles, { onChange: refresh, onPick: (object) => editor.select(object) });
		this.seesInside = controls.checkbox({ defaultChecked: true, title: 'Draw it as glass, in the viewport only' });
		this.target = controls.select(TARGETS);
		this.target.addEventListener('change', () => {
			this.isTargetChosen = true;
		});
		const { sides, common, rare } = this.fields;
		this.inputs.append(
			labelled(['Into', this.target]),
			row('Size', ...sides),
			labelled(['See inside', this.seesInside]),
			this.list.dom,
			this.tally,
			...Object.entries(common).map(labelled),
			element('details', {}, element('summary', {}, 'More options'), ...Object.entries(rare).map(labelled)),
		);
		this.fields.offerGpu();
		for (const control of [this.target, this.seesInside]) control.addEventListener('change', refresh);
		for (const name of ['objectSelected', 'sceneGraphChanged', 'historyChanged'] as const) {
			editor.signals[name].add(refresh);
		}
		refresh();
	}

	/** A closed panel leaves the viewport as the editor draws it. */
	setOpen(isOpen: boolean): void {
		this.isOpen = isOpen;
		this.refresh();
	}

	clear(): void {
		this.dom.reset();
		this.roles.clear();
		this.isTargetChosen = false;
		this.refresh();
	}

	/** Throws if the choices are not complete. */
	read(): PackingJob {
		const { target, rows } = this.survey();
		const [items, holders] = [withRole(rows, 'item'), withRole(rows, 'container')];
		const [, missing] = HOLDERS[target] ?? [];
		if (missing && (target === 'box' ? holders.length !== 1 : !holders.length)) throw new Error(missing);
		if (!items.length) throw new Error(rows.length ? 'Tick the items to pack.' : 'There is no visible mesh to pack.');

		const origin = this.fields.origin ?? this.defaultOrigin(items);
		const places: Record<Target, PackObjectsOptions> = {
			smallest: { origin },
			size: { origin, container: this.fields.size },
			vessel: { into: holders },
			volume: { volume: holders },
			box: { container: holders[0] },
		};
		const options = { ...this.fields.options, ...places[target], obstacles: withRole(rows, 'obstacle') };
		if (options.copies === 'max' && target === 'smallest') {
			throw new Error('The smallest box is never full. For max copies, choose something else under Into.');
		}
		return { items, bystanders: withRole(rows, 'neither').filter((object) => !containerSizeOf(object)), options };
	}

	refresh(): void {
		const { target, rows } = this.survey();
		const [heading] = HOLDERS[target] ?? [];
		const columns = { item: 'Item', obstacle: 'Obstacle', ...(heading && { container: heading }) };
		this.list.show(rows, columns, selectionOf(this.editor));
		const [items, obstacles] = [withRole(rows, 'item').length, withRole(rows, 'obstacle').length];
		this.tally.textContent = count(items, 'item') + (obstacles ? `, ${count(obstacles, 'obstacle')}` : '');

		const showRowOf = ({ parentElement }: HTMLElement, isShown: boolean): void =>
			void parentElement?.toggleAttribute('hidden', !isShown);
		showRowOf(this.fields.sides[0], target === 'size');
		showRowOf(this.fields.rare.Origin, !heading);
		showRowOf(this.seesInside, Boolean(heading));

		const { signals, camera } = this.editor;
		const glazed = this.isOpen && this.seesInside.checked ? withRole(rows, 'container') : [];
		if (this.glass.set(glazed, new Set(rows.map(({ object }) => object)))) signals.cameraChanged.dispatch(camera);
	}

	/** While the target is no object, one that is ticked as such takes no part. */
	private survey(): { target: Target; rows: RoleRow[] } {
		const rows = this.roles.rows(this.target.value === 'box');
		if (!this.isTargetChosen) this.target.value = markedTarget(rows) ?? 'smallest';
		const target = this.target.value as Target;
		for (const each of rows) if (each.role === 'container' && !HOLDERS[target]) each.role = 'neither';
		return { target, rows };
	}

	/** Where the items' group stands, if they are of one. */
	private defaultOrigin([{ parent }, ...others]: readonly Object3D[]): Vector3 {
		const holder = parent && others.every((other) => other.parent === parent) ? parent : this.editor.scene;
		return holder.getWorldPosition(new Vector3());
	}
}
