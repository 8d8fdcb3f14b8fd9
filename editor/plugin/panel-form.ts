import { type Object3D, Vector3 } from 'three';
import { count } from '../../transforms/wording.js';
import { element, select } from '../dom.js';
import type { PackObjectsOptions } from '../objects/types.js';
import { OptionFields } from '../option-fields.js';
import { canBeBox, itemsOfSelection } from './choose-objects.js';
import { type Editor, selectionOf } from './host.js';

/** A line of the panel, with the classes that the editor's style sheet knows. */
export const row = (label: string, ...content: (Node | string)[]): HTMLElement =>
	element('div', { className: 'Row' }, element('span', { className: 'Text Label' }, label), ...content);

const labelled = (label: string, control: HTMLElement): HTMLElement =>
	row(label, Object.assign(control, { ariaLabel: label }));

/** The panel's inputs, and what they mean in the scene as it is now. */
export class PanelForm {
	readonly scope = select({ scene: 'Scene', selected: 'Selection' });
	private readonly target = select({ smallest: 'Smallest box', size: 'Typed size', box: 'Box object' });
	private readonly boxes = select({});
	private readonly fields = new OptionFields();
	private readonly tally = element('span', { className: 'Text pack-tally' });
	private readonly sizeRow = row('Size', ...this.fields.sides);
	private readonly boxRow = labelled('Box', this.boxes);
	readonly dom = element(
		'fieldset',
		{},
		labelled('Objects', this.scope),
		row('', this.tally),
		labelled('Into', this.target),
		this.sizeRow,
		this.boxRow,
		...Object.entries(this.fields.controls).map(([label, control]) => labelled(label, control)),
	);

	constructor(private readonly editor: Editor) {
		const refresh = (): void => this.refresh();
		this.dom.addEventListener('change', refresh);
		editor.signals.objectSelected.add(refresh);
		editor.signals.sceneGraphChanged.add(refresh);
		refresh();
	}

	/** Throws if the choices are not complete. */
	read(): { items: Object3D[]; options: PackObjectsOptions } {
		const { items, box, sources } = this;
		if (this.target.value === 'box' && !box) throw new Error('Choose the box to pack into.');
		if (!items.length) throw new Error(sources.length ? 'There is no visible mesh to pack.' : 'Select a group first.');
		const container = box ?? (this.target.value === 'size' ? this.fields.size : undefined);
		const origin = sources[0].getWorldPosition(new Vector3());
		return { items, options: { ...this.fields.options, container, origin } };
	}

	refresh(): void {
		const { scene, selected } = this.editor;
		const chosen = this.box;
		// A box deep in a group is offered while it is selected, and stays for as long as it is chosen.
		const candidates = new Set([...scene.children, selected, chosen]);
		const boxes = [...candidates].filter(
			(object): object is Object3D => object != null && object !== scene && canBeBox(object),
		);
		this.boxes.replaceChildren(new Option('Choose…', ''));
		for (const box of boxes) this.boxes.append(new Option(box.name || box.type, box.uuid, false, box === chosen));
		this.sizeRow.hidden = this.target.value !== 'size';
		this.boxRow.hidden = this.target.value !== 'box';
		this.tally.textContent = this.sources.length ? count(this.items.length, 'object') : 'No group is selected';
	}

	private get box(): Object3D | undefined {
		return this.target.value === 'box' ? this.editor.scene.getObjectByProperty('uuid', this.boxes.value) : undefined;
	}

	/** The scene, the selected group, or several selected objects. */
	private get sources(): Object3D[] {
		if (this.scope.value === 'scene') return [this.editor.scene];
		const selection = selectionOf(this.editor);
		return selection.length > 1 || selection[0]?.children.length ? selection : [];
	}

	private get items(): Object3D[] {
		return itemsOfSelection(this.sources, this.box);
	}
}
