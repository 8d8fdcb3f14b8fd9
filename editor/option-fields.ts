// The inputs for the options that both the editor's panel and the playground offer.
import { ENGINE_DEFAULTS } from '../src/api/options.js';
import type {
	Copies,
	Effort,
	LengthUnit,
	LoadFrom,
	PackMeshesOptions,
	RotationRule,
	SupportRule,
} from '../src/api/types.js';
import { adapterOf, describeAdapter, ownGpu } from '../src/runtime/webgpu.js';
import type { Controls } from './controls.js';

const ROTATIONS: Record<RotationRule, string> = {
	free: 'Free',
	axis: 'Quarter turns',
	upright: 'Upright',
	none: 'None',
};
const EFFORTS: Record<Effort, string> = { fast: 'Fast', normal: 'Normal', best: 'Best' };
const UNITS: Record<LengthUnit, string> = { m: 'Metres', cm: 'Centimetres', mm: 'Millimetres', in: 'Inches' };
const SUPPORTS: Record<SupportRule, string> = { stable: 'Stable', contact: 'Contact' };
const LOADS: Record<LoadFrom, string> = { any: 'Any side', top: 'The top' };
const LENGTH_HINT = 'In scene units, or with mm, cm, m or in';

export type FieldOptions = Omit<
	PackMeshesOptions,
	'container' | 'origin' | 'into' | 'volume' | 'obstacles' | 'onProgress'
>;

/** A count as it was typed. Text that is none is handed on, for the error to quote. */
export function readCopies(text: string): Copies | undefined {
	const tidy = text.trim().toLowerCase();
	return /^\d+$/.test(tidy) ? Number(tidy) : ((tidy || undefined) as Copies | undefined);
}

function commonFields(controls: Controls) {
	return {
		Copies: controls.input('1, or max', { title: 'How many of each item: a number, or max for as many as fit' }),
		Clearance: controls.input('0', { title: `Least distance between items. ${LENGTH_HINT}` }),
		Rotation: controls.select(ROTATIONS, ENGINE_DEFAULTS.rotation),
		Effort: controls.select(EFFORTS, ENGINE_DEFAULTS.effort),
		'One layer': controls.checkbox({ title: 'Every item stands on the floor, or on a shelf' }),
	};
}

function rareFields(controls: Controls) {
	return {
		Padding: controls.input('0', { title: `Least distance to the walls. ${LENGTH_HINT}` }),
		Unit: controls.select(UNITS, ENGINE_DEFAULTS.unit, { title: 'What one scene unit is' }),
		Up: controls.input('any', { title: "Which of an item's own axes may point up, such as y or y,-y" }),
		Support: controls.select(SUPPORTS, ENGINE_DEFAULTS.support, {
			title: 'Items must stand under gravity, or need only touch something below',
		}),
		'Load from': controls.select(LOADS, ENGINE_DEFAULTS.loadFrom, { title: 'The way by which items must go in' }),
		Origin: controls.input('0, 0, 0', { title: `The middle of the box's floor. ${LENGTH_HINT}` }),
		Seed: controls.input('0', { inputMode: 'numeric', title: 'Another seed gives another packing' }),
		'Use GPU': controls.checkbox(),
	};
}

export class OptionFields {
	readonly sides: HTMLInputElement[];
	/** By label. */
	readonly common: ReturnType<typeof commonFields>;
	readonly rare: ReturnType<typeof rareFields>;

	constructor(controls: Controls) {
		this.common = commonFields(controls);
		this.rare = rareFields(controls);
		this.sides = ['Width', 'Height', 'Depth'].map((ariaLabel) =>
			controls.input('auto', {
				ariaLabel,
				title: `${ariaLabel}. ${LENGTH_HINT}. A unit on the last side holds for all.`,
			}),
		);
	}

	/** Call once the fields are in their rows. That for the GPU is shown only where there is an adapter. */
	offerGpu(): void {
		const box = this.rare['Use GPU'];
		box.parentElement?.toggleAttribute('hidden', true);
		const offer = (adapter: GPUAdapter): void => {
			box.title = `Search on ${describeAdapter(adapter).name} too. The result may then differ from run to run.`;
			box.parentElement?.toggleAttribute('hidden', false);
		};
		adapterOf(ownGpu()).then(offer, () => {});
	}

	/** As the command's text, so that `30`, `7` and `20cm` are all centimetres. An empty side is `auto`. */
	get size(): string {
		const typed = this.sides.map(({ value }) => value.trim());
		const filled = typed.filter(Boolean);
		const isWholeSize = filled.length === 1 && filled[0].split(/[,x×*]/i).length === 3;
		return isWholeSize ? filled[0] : typed.map((side) => side || 'auto').join();
	}

	get origin(): string | undefined {
		return this.rare.Origin.value.trim() || undefined;
	}

	/** As typed: the engine checks them, and its messages name the option. */
	get options(): FieldOptions & { unit: LengthUnit } {
		const { common, rare } = this;
		return {
			copies: readCopies(common.Copies.value),
			clearance: common.Clearance.value.trim() || 0,
			rotation: common.Rotation.value as RotationRule,
			effort: common.Effort.value as Effort,
			oneLayer: common['One layer'].checked,
			padding: rare.Padding.value.trim() || 0,
			unit: rare.Unit.value as LengthUnit,
			up: rare.Up.value.trim() || undefined,
			support: rare.Support.value as SupportRule,
			loadFrom: rare['Load from'].value as LoadFrom,
			seed: Number(rare.Seed.value),
			...(rare['Use GPU'].checked && { method: 'sdf', device: 'gpu' }),
		};
	}
}
