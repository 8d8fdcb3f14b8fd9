import type { PackLayout, PackProgress } from '../../src/api/types.js';
import { element, messageOf, select } from '../dom.js';
import { OptionFields } from '../option-fields.js';
import type { Viewer } from '../viewer/viewer.js';
import { packModel, showUnpacked } from './pack-model.js';
import { type Model, readFiles } from './read-files.js';
import { bestSoFar, resultOf } from './result.js';

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

const field = (label: string, control: HTMLElement): HTMLElement =>
	element('label', {}, element('span', {}, label), control);

/** The page's state: the model, and the search or its result. */
export class Playground {
	private readonly fields = new OptionFields();
	private readonly grouping = select({ meshes: 'Each mesh', top: 'Each top group' });
	private readonly status = byId('status');
	private readonly bar = byId<HTMLProgressElement>('progress');
	private model: Model | undefined;
	private search: AbortController | undefined;
	private download: { href: string; download: string } | undefined;
	private isBusy = false;

	constructor(private readonly viewer: Viewer) {
		const { sides, controls } = this.fields;
		byId('options').append(
			...sides.map((side) => field(side.ariaLabel ?? '', side)),
			...Object.entries({ ...controls, Items: this.grouping }).map(([label, control]) => field(label, control)),
		);
		byId('form').addEventListener('submit', (event) => {
			event.preventDefault();
			void this.pack();
		});
		byId('stop').addEventListener('click', () => this.search?.abort());
		byId('download').addEventListener('click', () => element('a', this.download).click());
	}

	open(files: () => Promise<File[]>): Promise<void> {
		return this.work('Reading…', async () => {
			const model = await readFiles(await files());
			await this.viewer.load({ glb: model.glb.slice().buffer, decoderUrl: (name) => `decoders/${name}` });
			this.model = model;
			this.forgetResult();
			showUnpacked(this.viewer);
			this.grouping.disabled = model.isMerged;
			const note = model.isMerged ? 'Each file is one item.' : `${model.name} is ready to pack.`;
			return [element('p', { className: 'note' }, note)];
		});
	}

	private pack(): Promise<void> {
		const { model } = this;
		if (!model) return Promise.resolve();
		const search = new AbortController();
		let shown: PackLayout | undefined;
		const onProgress = ({ fraction, best }: PackProgress): void => {
			this.bar.value = fraction;
			if (best && best !== shown) this.status.replaceChildren(bestSoFar(best, options.unit));
			shown = best;
		};
		const items = model.isMerged ? undefined : this.grouping.value;
		const options = { ...this.fields.options, container: this.fields.size, items, signal: search.signal, onProgress };
		return this.work('Preparing the shapes…', async () => {
			this.search = search;
			this.forgetResult();
			const packed = await packModel(model, options, this.viewer);
			const href = URL.createObjectURL(new Blob([packed.glb], { type: 'model/gltf-binary' }));
			this.download = { href, download: `${model.name}.packed.glb` };
			return resultOf(packed);
		});
	}

	private forgetResult(): void {
		if (this.download) URL.revokeObjectURL(this.download.href);
		this.download = undefined;
		this.updateControls();
	}

	/** Runs one job at a time, and shows what it returns or why it failed. */
	private async work(note: string, job: () => Promise<HTMLElement[]>): Promise<void> {
		if (this.isBusy) return;
		this.isBusy = true;
		this.bar.removeAttribute('value');
		this.status.replaceChildren(element('p', { className: 'note' }, note));
		this.updateControls();
		const failure = (error: unknown): HTMLElement[] => [element('p', { className: 'problem' }, messageOf(error))];
		this.status.replaceChildren(...(await job().catch(failure)));
		this.isBusy = false;
		this.search = undefined;
		this.updateControls();
	}

	private updateControls(): void {
		for (const id of ['models', 'options']) byId<HTMLFieldSetElement>(id).disabled = this.isBusy;
		byId<HTMLButtonElement>('pack').disabled = this.isBusy || !this.model;
		byId<HTMLButtonElement>('stop').disabled = !this.search;
		byId<HTMLButtonElement>('download').disabled = this.isBusy || !this.download;
		this.bar.hidden = !this.isBusy;
	}
}
