// glTF's unit is the metre, but CAD and printing tools often export millimetres. A length such as `3mm` is then a
// thousand times off. Bare numbers are in the model's own units, and are never questioned.

import { hasUnit, METRES_PER, UNIT_NAMES } from '../api/lengths.js';
import type { OptionLabel, ResolvedOptions } from '../api/options.js';
import type { PackMeshesOptions, UnplacedItem } from '../api/types.js';
import { roughly } from './item-sizes.js';

/** Ratios of a length to the median item's size beyond which it is absurd. */
const ABSURD = {
	narrowGap: 1e-4,
	/** A thousandth is a fair gap for items of everyday size, but items of over ten metres are doubtful themselves. */
	narrowGapOfHugeItems: 1e-3,
	hugeItemMetres: 10,
	wideGap: 10,
	/** Both are for a box's longest fixed side. A box is seldom more than a few items long, or less than one. */
	smallBox: 0.2,
	largeBox: 300,
};

export class UnitHints {
	private readonly size: number;

	constructor(
		sizes: readonly number[],
		private readonly given: PackMeshesOptions,
		private readonly options: ResolvedOptions,
		private readonly label: OptionLabel,
	) {
		this.size = sizes.toSorted((a, b) => a - b)[sizes.length >> 1];
	}

	/** For gaps, and for a box that is far too large. */
	beforePacking(): string[] {
		const { size, given, options, label } = this;
		const areHuge = size * METRES_PER[options.unit] > ABSURD.hugeItemMetres;
		const narrow = areHuge ? ABSURD.narrowGapOfHugeItems : ABSURD.narrowGap;
		const gaps = (['clearance', 'padding'] as const)
			.filter((name) => hasUnit(given[name]) && options[name] > 0)
			.filter((name) => options[name] <= narrow * size || options[name] > ABSURD.wideGap * size)
			.map((name) => this.hint(`${label(name)} ${given[name]}`, options[name]));
		const [box] = this.boxes();
		return box && box.side > ABSURD.largeBox * size ? [...gaps, this.hint(box.what, box.side)] : gaps;
	}

	/** For a box that is far too small. Only packing can tell, as a thin fixed side may be right for rods or sheets. */
	afterPacking(unplaced: readonly UnplacedItem[], itemCount: number): string[] {
		const box = this.boxes().at(-1);
		const tooLarge = unplaced.filter(({ reason }) => reason === 'too-large').length;
		return box && 2 * tooLarge >= itemCount && box.side < ABSURD.smallBox * this.size
			? [this.hint(box.what, box.side)]
			: [];
	}

	/** The container or cartons that were given with a unit, by their longest fixed side. */
	private boxes(): { what: string; side: number }[] {
		const { given, options, label } = this;
		const boxes = options.cartons?.map(({ name, size }, index) => ({
			name: `carton ${JSON.stringify(name)}`,
			written: given.cartons?.[index].size,
			size,
		})) ?? [{ name: label('container'), written: given.container, size: options.container }];
		return boxes
			.filter(({ written }) => hasUnit(written))
			.map(({ name, size }) => ({
				what: `The longest side of ${name}`,
				side: Math.max(...size.map((side) => (side === 'auto' ? 0 : side))),
			}))
			.sort((a, b) => a.side - b.side);
	}

	private hint(what: string, length: number): string {
		const { size, label } = this;
		const { unit } = this.options;
		const facts = `${what} is ${roughly(length)} scene units, taken as ${UNIT_NAMES[unit]}, but a typical item is ${roughly(size)} across.`;
		const likely = length < size ? 'mm' : 'm';
		if (likely !== unit)
			return `${facts} The model is probably in ${UNIT_NAMES[likely]}: if so, set ${label('unit')} to ${likely}.`;
		const doubt = length < size ? '' : ', which was probably meant in millimetres';
		return `${facts} Check that length${doubt}, and the model's unit, which ${label('unit')} sets.`;
	}
}
