import type { LengthUnit } from '../../src/api/types.js';
import { count } from '../../transforms/wording.js';
import { element, messageOf } from '../dom.js';
import { sizeText } from '../figures.js';
import { containerSizeOf } from '../objects/container-object.js';
import type { PackObjectsProgress } from '../objects/types.js';
import { FloatingFrame } from './floating-frame.js';
import { boundsOfResult, bringIntoView } from './frame-result.js';
import { type Editor, type Host, selectionOf } from './host.js';
import { PanelForm, row } from './panel-form.js';
import { resultRows } from './result-rows.js';
import { PackingRun } from './run-packing.js';

export class Panel {
	readonly frame: FloatingFrame;
	private run: PackingRun | undefined;
	private shown: PackObjectsProgress['best'];
	private readonly editor: Editor;
	private readonly form: PanelForm;
	private readonly buttons: Record<'pack' | 'stop' | 'cancel', HTMLButtonElement>;
	private readonly bar = element('progress', { ariaLabel: 'Progress' });
	private readonly status = element('div', { className: 'pack-status', role: 'status' });

	constructor(host: Host) {
		const { editor, controls, menubar } = host;
		this.editor = editor;
		this.form = new PanelForm(host);
		this.buttons = {
			pack: controls.button('Pack', () => void this.pack()),
			stop: controls.button('Stop', () => this.run?.stop(), { title: 'Keep the best layout so far' }),
			cancel: controls.button('Cancel', () => this.run?.cancel(), { title: 'Leave the scene as it was' }),
		};
		const buttons = element('div', { className: 'Row pack-buttons' }, ...Object.values(this.buttons));
		const content = [this.form.dom, buttons, this.bar, this.status];
		this.frame = new FloatingFrame(controls, menubar, content, (isOpen) => this.form.setOpen(isOpen));
		// In the capture phase, as the editor's text inputs keep their keys to themselves.
		const onKey = ({ key, target }: KeyboardEvent): void => {
			if (key === 'Enter' && target instanceof HTMLInputElement) void this.pack();
		};
		this.form.dom.addEventListener('keydown', onKey, { capture: true });
		editor.signals.editorCleared.add(() => this.clear());
		this.setRun(undefined);
	}

	packScene(): Promise<void> {
		return this.pack(() => this.form.roles.takeScene());
	}

	packSelection(): Promise<void> {
		return this.pack(() => {
			const selection = selectionOf(this.editor);
			if (!selection.length) throw new Error('Select a group or an object first.');
			this.form.roles.takeAsItems(selection);
		});
	}

	/** `tick` changes the list first. */
	private async pack(tick?: () => void): Promise<void> {
		this.frame.show();
		if (this.run) return;
		const focused = this.frame.dom.querySelector<HTMLElement>(':focus');
		const run = new PackingRun(this.editor);
		this.setRun(run);
		let outcome: (Node | string)[];
		try {
			tick?.();
			this.form.refresh();
			const job = this.form.read();
			this.status.replaceChildren('Preparing the shapes…');
			const plan = await run.pack(job, (progress) => this.showProgress(progress, job.options.unit));
			if (plan) bringIntoView(this.editor, boundsOfResult(plan, job.options), this.frame.dom);
			outcome = plan ? resultRows(plan) : ['Cancelled. Nothing was packed.'];
		} catch (error) {
			outcome = [element('p', { className: 'pack-problem' }, messageOf(error))];
		}
		// File > New has come in between.
		if (this.run !== run) return;
		this.status.replaceChildren(...outcome);
		this.setRun(undefined);
		// Disabling the form took the focus away, and the next Backspace would go to the editor.
		if (document.activeElement === document.body) focused?.focus();
	}

	private clear(): void {
		this.run?.cancel();
		this.setRun(undefined);
		this.status.replaceChildren();
		this.form.clear();
	}

	private setRun(run: PackingRun | undefined): void {
		const { pack, stop, cancel } = this.buttons;
		this.run = run;
		this.form.inputs.disabled = pack.disabled = Boolean(run);
		stop.disabled = cancel.disabled = this.bar.hidden = !run;
		this.bar.value = 0;
	}

	private showProgress({ fraction, best }: PackObjectsProgress, unit: LengthUnit | undefined): void {
		this.bar.value = fraction;
		if (!best || best === this.shown) return;
		this.shown = best;
		const placed = [...best.poses, ...best.copyPoses].filter((pose) => pose.placed).length;
		const sizes = best.containers.map((container) => row('Size', sizeText(containerSizeOf(container) ?? [], unit)));
		this.status.replaceChildren(row('Best so far', count(placed, 'item')), ...sizes);
	}
}
