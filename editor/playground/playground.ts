import type { PackLayout, PackProgress } from '../../src/api/types.js';
import { Controls } from '../controls.js';
import { element, messageOf } from '../dom.js';
import { OptionFields } from '../option-fields.js';
import { DOWNLOADS, save } from './downloads.js';
import type { GivenFile } from './dropped-files.js';
import { ItemTable } from './item-table.js';
import { type Grouping, isHolder, kindsOf } from './kinds.js';
import type { ModelView } from './model-view.js';
import { type PackedModel, packModel } from './pack-model.js';
import { io, type Model, readFiles } from './read-files.js';
import { bestSoFar, resultOf } from './result.js';

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

const field = ([label, control]: [string, HTMLElement]): HTMLElement =>
	element('label', {}, element('span', {}, label), control);
const note = (text: string): HTMLElement => element('p', { className: 'note' }, text);
export const problem = (error: unknown): HTMLElement => element('p', { className: 'problem' }, messageOf(error));

/** The page's state: the model, and the search or its result. */
export class Playground {
	private readonly controls = new Controls();
	private readonly fields = new OptionFields(this.controls);
	private readonly grouping = this.controls.select({ meshes: 'Each mesh', top: 'Each top group' });
	private readonly table = new ItemTable(this.controls, {
		onUse: () => this.startOver(),
		onPick: (picked) => this.view.look({ picked }),
	});
	private readonly status = byId('status');
	private readonly bar = byId<HTMLProgressElement>('progress');
	private readonly share = byId<HTMLInputElement>('share');
	private model: Model | undefined;
	private search: AbortController | undefined;
	private packed: PackedModel | undefined;
	private isBusy = false;

	constructor(private readonly view: ModelView) {
		const { sides, common, rare } = this.fields;
		byId('options').append(
			...sides.map((side) => field([side.ariaLabel ?? '', side])),
			...Object.entries({ Items: this.grouping, ...common }).map(field),
		);
		byId('more').append(...Object.entries(rare).map(field));
		this.fields.offerGpu();
		byId('items').append(this.table.dom);
		for (const [name, make] of Object.entries(DOWNLOADS)) {
			const download = (): void =>
				void make(this.packed as PackedModel).then(save, (error) => this.status.append(problem(error)));
			byId('downloads').append(
				this.controls.button(name, download, { className: 'chip', ariaLabel: `Download ${name}` }),
			);
		}
		byId('form').addEventListener('submit', (event) => {
			event.preventDefault();
			void this.pack();
		});
		byId('stop').addEventListener('click', () => this.search?.abort());
		this.grouping.addEventListener('change', () => void this.work('Reading…', () => this.list(this.model)));
		this.share.addEventListener('input', () => view.look({ share: this.share.valueAsNumber }));
		const glass = byId<HTMLInputElement>('glass');
		glass.addEventListener('change', () => view.look({ seesThrough: glass.checked }));
		view.look({ seesThrough: glass.checked });
	}

	open(files: () => Promise<GivenFile[]>): Promise<void> {
		return this.work('Reading…', async () => this.list(await readFiles(await files())));
	}

	/** Lists the model's items, and makes it the one to pack. A model that is refused leaves the last as it was. */
	private async list(model: Model | undefined): Promise<HTMLElement[]> {
		if (!model) return [];
		const kinds = kindsOf(await io.readBinary(model.glb), model.isMerged ? 'roots' : (this.grouping.value as Grouping));
		const source = { glb: model.glb.slice().buffer, decoderUrl: (name: string) => `decoders/${name}` };
		if (model !== this.model) await this.view.viewer.load(source);
		this.model = model;
		this.grouping.disabled = model.isMerged;
		this.table.show(kinds);
		this.startOver();
		return [note(model.isMerged ? 'Each file is one item.' : `${model.name} is ready to pack.`)];
	}

	private startOver(): void {
		this.forgetResult();
		this.view.showUnpacked(this.table.wishes);
		if (!this.isBusy) this.status.replaceChildren();
	}

	private pack(): Promise<void> {
		const { model, fields } = this;
		if (!model) return Promise.resolve();
		const { wishes } = this.table;
		const search = new AbortController();
		let shown: PackLayout | undefined;
		const onProgress = ({ fraction, best }: PackProgress): void => {
			this.bar.value = fraction;
			if (best && best !== shown) this.status.replaceChildren(bestSoFar(best, options.unit));
			shown = best;
		};
		const box = wishes.some(isHolder) ? {} : { container: fields.size, origin: fields.origin };
		const items = model.isMerged ? undefined : this.grouping.value;
		const options = { ...fields.options, ...box, items, signal: search.signal, onProgress };
		return this.work('Preparing the shapes…', async () => {
			this.search = search;
			this.forgetResult();
			this.packed = await packModel(model, wishes, options, this.view);
			this.table.showTally(this.view.tally);
			return resultOf(this.packed);
		});
	}

	private forgetResult(): void {
		this.packed = undefined;
		this.share.value = '1';
		this.view.look({ share: 1 });
		this.table.pick(undefined);
		this.table.showTally(new Map());
		this.updateControls();
	}

	/** Runs one job at a time, and shows what it returns or why it failed. */
	private async work(text: string, job: () => Promise<HTMLElement[]>): Promise<void> {
		if (this.isBusy) return;
		this.isBusy = true;
		this.bar.removeAttribute('value');
		this.status.replaceChildren(note(text));
		this.updateControls();
		this.status.replaceChildren(...(await job().catch((error) => [problem(error)])));
		this.isBusy = false;
		this.search = undefined;
		this.updateControls();
	}

	private updateControls(): void {
		const hasHolder = this.table.wishes.some(isHolder);
		for (const id of ['models', 'settings']) byId<HTMLFieldSetElement>(id).disabled = this.isBusy;
		for (const input of [...this.fields.sides, this.fields.rare.Origin]) {
			input.parentElement?.toggleAttribute('hidden', hasHolder);
		}
		byId<HTMLButtonElement>('pack').disabled = this.isBusy || !this.model;
		byId<HTMLButtonElement>('stop').disabled = !this.search;
		byId('downloads').hidden = byId('share-field').hidden = this.isBusy || !this.packed;
		byId('glass-field').hidden = !hasHolder;
		this.bar.hidden = !this.isBusy;
	}
}
