import type { Object3D } from 'three';
import type { Controls } from '../controls.js';
import { element } from '../dom.js';
import { containerSizeOf } from '../objects/container-object.js';
import type { Role, RoleRow, SceneRoles } from './scene-roles.js';

/** The heading of each column of ticks. */
export type Columns = Partial<Record<Role, string>>;

const nameOf = ({ name, type }: Object3D): string => name || type;

/** The scene's objects, each with a tick for each role. One with no tick takes no part. */
export class ObjectList {
	private readonly head = element('div', { className: 'pack-list-head' });
	private readonly body = element('div', { className: 'Listbox', role: 'group', ariaLabel: 'Objects' });
	readonly dom = element('div', { className: 'pack-list' }, this.head, this.body);
	private content = '';

	constructor(
		private readonly controls: Controls,
		private readonly roles: SceneRoles,
		private readonly events: { onChange(): void; onPick(object: Object3D): void },
	) {}

	show(rows: readonly RoleRow[], columns: Columns, selection: readonly Object3D[]): void {
		// The editor signals a change for each pixel of a drag.
		const lines = rows.map(({ object, ...row }) => [object.id, object.name, row, selection.includes(object)]);
		const content = JSON.stringify([columns, lines]);
		if (content === this.content) return;
		this.content = content;

		const focused = this.dom.querySelector<HTMLElement>(':focus')?.dataset.key;
		const headings = Object.values(columns).map((heading) => element('span', { className: 'pack-tick' }, heading));
		const isItem = (role: Role | undefined): boolean => role === 'item';
		const free = rows.filter(({ object, role }) => (isItem(role) || role === 'neither') && !containerSizeOf(object));
		const all = this.tick('all', 'All are items', free.length > 0 && free.every(({ role }) => isItem(role)), (isOn) => {
			for (const { object } of free) this.roles.set(object, isOn ? 'item' : 'neither');
		});
		all.indeterminate = !all.checked && free.some(({ role }) => isItem(role));
		headings[0].append(all);
		this.head.replaceChildren(element('span', { className: 'pack-name' }, 'Objects'), ...headings);
		this.body.replaceChildren(...rows.map((row) => this.line(row, columns, selection.includes(row.object))));
		// The ticks are new elements, and the keyboard must not lose its place.
		if (focused) this.dom.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`)?.focus();
	}

	private line({ object, depth, isOpen, role }: RoleRow, columns: Columns, isSelected: boolean): HTMLElement {
		const name = nameOf(object);
		const toggle = (): void => {
			this.roles.setOpen(object, !isOpen);
			this.events.onChange();
		};
		const opener = element(
			'button',
			{ type: 'button', className: 'pack-opener', disabled: isOpen === undefined, onclick: toggle },
			isOpen ? '−' : '+',
		);
		Object.assign(opener, { ariaLabel: `Parts of ${name}`, ariaExpanded: String(isOpen === true) });
		opener.dataset.key = object.uuid;
		opener.style.marginLeft = `${10 * depth}px`;
		const ticks = (Object.entries(role ? columns : {}) as [Role, string][]).map(([column, heading]) => {
			const set = (isOn: boolean): void => this.roles.set(object, isOn ? column : 'neither');
			const tick = this.tick(`${object.uuid} ${column}`, `${name}: ${heading}`, role === column, set);
			// The outline of an earlier packing can be nothing but the box.
			return element('label', { className: 'pack-tick' }, (column === 'container' || !containerSizeOf(object)) && tick);
		});
		const label = element(
			'span',
			{ className: 'pack-name', title: name, onclick: () => this.events.onPick(object) },
			name,
		);
		return element('div', { className: isSelected ? 'ListboxItem active' : 'ListboxItem' }, opener, label, ...ticks);
	}

	private tick(key: string, ariaLabel: string, checked: boolean, set: (isOn: boolean) => void): HTMLInputElement {
		const tick = this.controls.checkbox({ ariaLabel, checked });
		tick.dataset.key = key;
		tick.addEventListener('change', () => {
			this.content = '';
			set(tick.checked);
			this.events.onChange();
		});
		return tick;
	}
}
