import type { LengthUnit } from '../../src/api/types.js';
import { unstableNotes } from '../../transforms/report.js';
import { count } from '../../transforms/wording.js';
import { element, messageOf } from '../dom.js';
import { fillText, sizeText, UNPLACED_REASONS } from '../figures.js';
import { containerSizeOf } from '../objects/container-object.js';
import type { ObjectPlan } from '../objects/plan-objects.js';
import type { PackObjectsProgress } from '../objects/types.js';
import type { Host } from './host.js';
import { PanelForm, row } from './panel-form.js';
import { PackingRun } from './run-packing.js';

const button = (text: string, onclick: () => void): HTMLButtonElement =>
	element('button', { className: 'Button', type: 'button', onclick }, text);

export class Panel {
	private run: PackingRun | undefined;
	private readonly form: PanelForm;
	private readonly packButton = button('Pack', () => void this.pack());
	private readonly stopButton = button('Stop', () => this.run?.stop());
	private readonly cancelButton = button('Cancel', () => this.run?.cancel());
	private readonly bar = element('progress', { ariaLabel: 'Progress' });
	private readonly status = element('div', { className: 'pack-status', role: 'status' });
	readonly dom = element('section', { id: 'pack-panel', ariaLabel: 'Pack' });

	constructor(private readonly host: Host) {
		this.form = new PanelForm(host.editor);
		this.stopButton.title = 'Keep the best layout so far';
		this.cancelButton.title = 'Leave the scene as it was';
		const close = Object.assign(
			button('×', () => this.setOpen(false)),
			{ ariaLabel: 'Close' },
		);
		const buttons = element(
			'div',
			{ className: 'Row pack-buttons' },
			this.packButton,
			this.stopButton,
			this.cancelButton,
		);
		this.dom.append(element('header', {}, 'Pack', close), this.form.dom, buttons, this.bar, this.status);
		// The editor's shortcuts listen on the document, where Backspace deletes the selected object.
		this.form.dom.addEventListener('keydown', (event) => {
			if (!(event.target instanceof HTMLInputElement)) return;
			event.stopPropagation();
			if (event.key === 'Enter') void this.pack();
		});
		this.setRun(undefined);
	}

	setOpen(isOpen: boolean): void {
		this.dom.hidden = !isOpen;
	}

	/** With a `scope`, that is chosen in the form first. */
	async pack(scope?: 'scene' | 'selected'): Promise<void> {
		this.setOpen(true);
		if (this.run) return;
		if (scope) this.form.scope.value = scope;
		this.form.refresh();
		const focused = this.dom.querySelector<HTMLElement>(':focus');
		try {
			const { items, options } = this.form.read();
			const run = new PackingRun(this.host);
			this.setRun(run);
			this.status.replaceChildren('Preparing the shapes…');
			const plan = await run.pack(items, {
				...options,
				onProgress: (progress) => this.showProgress(progress, options.unit),
			});
			this.status.replaceChildren(...(plan ? resultRows(plan) : ['Cancelled. Nothing was packed.']));
		} catch (error) {
			this.status.replaceChildren(element('p', { className: 'pack-problem' }, messageOf(error)));
		} finally {
			this.setRun(undefined);
			// Disabling the form took the focus away, and the next Backspace would go to the editor.
			if (document.activeElement === document.body) focused?.focus();
		}
	}

	private setRun(run: PackingRun | undefined): void {
		this.run = run;
		this.form.dom.disabled = this.packButton.disabled = Boolean(run);
		this.stopButton.disabled = this.cancelButton.disabled = this.bar.hidden = !run;
		this.bar.value = 0;
	}

	private showProgress({ fraction, best }: PackObjectsProgress, unit: LengthUnit | undefined): void {
		this.bar.value = fraction;
		const size = best?.containers.map((container) => sizeText(containerSizeOf(container) ?? [], unit)).join(', ');
		if (size && !this.status.textContent?.endsWith(size)) this.status.replaceChildren(row('Best so far', size));
	}
}

function resultRows({ report, warnings }: ObjectPlan): Node[] {
	const { items, unplaced, containers, interrupted } = report;
	const placed = `${items.length - unplaced.length} of ${count(items.length, 'item')}`;
	const leftOver = unplaced.map(({ name, reason }) => element('li', {}, `${name}: ${UNPLACED_REASONS[reason]}`));
	const problem = element('div', { className: 'pack-problem' }, 'Did not fit', element('ul', {}, ...leftOver));
	return [
		row('Packed', interrupted ? `${placed}, stopped early` : placed),
		...containers.map(({ size }) => row('Size', sizeText(size, report.options.unit))),
		row('Fill', fillText(report)),
		...(leftOver.length ? [problem] : []),
		...[...unstableNotes(report), ...warnings].map((warning) => element('p', {}, warning)),
	];
}
