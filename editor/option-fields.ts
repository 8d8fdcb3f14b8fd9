// The inputs for the options that both the editor's panel and the playground offer.
import { ENGINE_DEFAULTS } from '../src/api/options.js';
import type { Effort, LengthUnit, PackMeshesOptions, RotationRule } from '../src/api/types.js';
import { element, select } from './dom.js';

const ROTATIONS: Record<RotationRule, string> = {
	free: 'Free',
	axis: 'Quarter turns',
	upright: 'Upright',
	none: 'None',
};
const EFFORTS: Record<Effort, string> = { fast: 'Fast', normal: 'Normal', best: 'Best' };
const UNITS: Record<LengthUnit, string> = { m: 'Metres', cm: 'Centimetres', mm: 'Millimetres', in: 'Inches' };
const LENGTH_HINT = 'In scene units, or with mm, cm, m or in';

const textInput = (placeholder: string, more: Partial<HTMLInputElement> = {}): HTMLInputElement =>
	element('input', { className: 'Input', placeholder, autocomplete: 'off', spellcheck: false, ...more });

export class OptionFields {
	readonly sides = ['Width', 'Height', 'Depth'].map((ariaLabel) =>
		textInput('auto', { ariaLabel, title: `${ariaLabel}. ${LENGTH_HINT}` }),
	);
	/** By label. */
	readonly controls = {
		Clearance: textInput('0', { title: `Least distance between items. ${LENGTH_HINT}` }),
		Padding: textInput('0', { title: `Least distance to the walls. ${LENGTH_HINT}` }),
		Unit: Object.assign(select(UNITS, ENGINE_DEFAULTS.unit), { title: 'What one scene unit is' }),
		Rotation: select(ROTATIONS, ENGINE_DEFAULTS.rotation),
		Effort: select(EFFORTS, ENGINE_DEFAULTS.effort),
		Seed: textInput('0', { inputMode: 'numeric', title: 'Another seed gives another packing' }),
	};

	/** An empty side is `auto`. */
	get size(): [string, string, string] {
		return this.sides.map(({ value }) => value.trim() || 'auto') as [string, string, string];
	}

	/** As typed: the engine checks them, and its messages name the option. */
	get options(): Required<Pick<PackMeshesOptions, 'clearance' | 'padding' | 'unit' | 'rotation' | 'effort' | 'seed'>> {
		const { Clearance, Padding, Unit, Rotation, Effort, Seed } = this.controls;
		return {
			clearance: Clearance.value.trim() || 0,
			padding: Padding.value.trim() || 0,
			unit: Unit.value as LengthUnit,
			rotation: Rotation.value as RotationRule,
			effort: Effort.value as Effort,
			seed: Number(Seed.value),
		};
	}
}
