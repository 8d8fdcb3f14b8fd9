import type { Controls } from '../controls.js';
import { element } from '../dom.js';
import { readCopies } from '../option-fields.js';
import type { Kind, Tally, Use, Wish } from './kinds.js';

const USES: Record<Use, string> = {
	item: 'Item',
	obstacle: 'Obstacle',
	vessel: 'Vessel',
	volume: 'Volume',
	stay: 'Neither',
};

interface Row {
	kind: Kind;
	name: HTMLButtonElement;
	use: HTMLSelectElement;
	count: HTMLInputElement;
	packed: HTMLElement;
}

/** A row for each kind: what it is to the packing, how many are wanted, and how many went in. */
export class ItemTable {
	private readonly body = element('tbody');
	private readonly headings = ['Name', 'Is', 'Count', 'Packed'].map((text) => element('th', { scope: 'col' }, text));
	readonly dom = element('table', {}, element('thead', {}, element('tr', {}, ...this.headings)), this.body);
	private rows: Row[] = [];

	constructor(
		private readonly controls: Controls,
		private readonly events: { onUse(): void; onPick(kind: Kind | undefined): void },
	) {}

	get wishes(): Wish[] {
		return this.rows.map(({ kind, use, count }) => ({
			kind,
			use: use.value as Use,
			count: count.hidden ? undefined : readCopies(count.value),
		}));
	}

	show(kinds: readonly Kind[]): void {
		this.rows = kinds.map((kind) => this.rowOf(kind));
		const lines = this.rows.map(({ name, use, count, packed }) =>
			element('tr', {}, ...[name, use, count, packed].map((cell) => element('td', {}, cell))),
		);
		this.body.replaceChildren(...lines);
	}

	showTally(tally: Tally): void {
		for (const { kind, packed } of this.rows) {
			const { placed = 0, total } = tally.get(kind) ?? {};
			packed.textContent = total === undefined ? '' : placed === total ? String(placed) : `${placed} of ${total}`;
			packed.className = placed < (total ?? 0) ? 'problem' : '';
		}
	}

	/** Marks a row as the one that is singled out. */
	pick(picked: Kind | undefined): void {
		for (const { kind, name } of this.rows) name.ariaPressed = String(kind === picked);
		this.events.onPick(picked);
	}

	private rowOf(kind: Kind): Row {
		const { controls } = this;
		const toggle = (): void => this.pick(name.ariaPressed === 'true' ? undefined : kind);
		const name = controls.button(kind.name, toggle, {
			title: `Show ${kind.name} through the others`,
			ariaPressed: 'false',
		});
		const use = controls.select(USES, kind.use, { ariaLabel: `${kind.name} is` });
		const count = controls.input(String(kind.count), {
			value: String(kind.wanted ?? ''),
			ariaLabel: `Count of ${kind.name}`,
			title: kind.isInstanced ? 'GPU instances cannot be copied' : 'How many to pack: a number, or max',
			hidden: kind.use !== 'item',
			disabled: kind.isInstanced,
		});
		use.addEventListener('change', () => {
			count.hidden = use.value !== 'item';
			this.events.onUse();
		});
		return { kind, name, use, count, packed: element('span') };
	}
}
