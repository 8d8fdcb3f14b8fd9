// What a row of a catalog or of an order list says of a product.
import { dirname, isAbsolute, join } from 'node:path';
import { parseLength } from '../../src/api/lengths.js';
import { ROTATION_RULES } from '../../src/api/options.js';
import type { LengthUnit, RotationRule } from '../../src/api/types.js';
import type { Vec3 } from '../../src/math/vector.js';
import { quote } from '../../transforms/wording.js';
import { isRemote } from '../gltf-file.js';
import type { MergeSource } from '../merge/merge-files.js';
import type { StandIn } from '../stand-in/stand-in.js';
import type { Table } from '../tables/read-table.js';
import { flagOfText, type Row } from '../tables/row.js';
import { type Side, sidesOf, widthHeightDepth } from '../tables/sizes.js';
import { LENGTH } from '../tables/units.js';
import { kilogramsOf, refuseBare } from './read-weight.js';

/** Only what the row gives. */
export interface Product extends Pick<MergeSource, 'name' | 'weight' | 'rotation' | 'up' | 'maxLoad' | 'shipsAlone'> {
	model?: { path: string; scale: number; place: string };
	standIn?: StandIn;
}

const SIZE_COLUMNS = ['length', 'width', 'height', 'depth', 'dimensions', 'diameter'];

/** Without the marks that keep a spreadsheet from taking `007` for a number. */
export function skuOf(row: Row, column = 'sku'): string | undefined {
	return (
		row
			.text(column)
			?.normalize('NFC')
			.replace(/^'|^="(.*)"$/s, '$1') || undefined
	);
}

/** The later one's values win. */
export function mergeProducts(first: Product, second: Product): Product {
	return { ...first, ...Object.fromEntries(Object.entries(second).filter(([, value]) => value !== undefined)) };
}

export class ProductReader {
	/** Whether a `unit` column may be for the sizes, and so say nothing of the models. */
	private readonly isUnitShared: boolean;

	/** `unit` is the scene's, if the user named it. */
	constructor(
		private readonly table: Table,
		private readonly unit: LengthUnit | undefined,
		private readonly isCatalog: boolean,
	) {
		const [first] = table.rows;
		const hasBareSizes = SIZE_COLUMNS.some((name) => table.has(name) && !first.column(name)?.unit);
		const usesSizes = isCatalog || table.rows.some((row) => !row.has('file'));
		this.isUnitShared = hasBareSizes && usesSizes && !table.has('length_unit') && !table.has('model_unit');
	}

	/** The row's values on top of those that are `known` already. A model wins over sizes, whichever gave it. */
	read(row: Row, known: Product = {}): Product {
		const model = this.modelOf(row);
		const sides = (model ?? known.model) ? undefined : this.standInOf(row);
		// A bare weight is in kilograms, unless the list gives reason to doubt that.
		const isDoubtful = sides?.isInches === true || !/^(unit\W*)?weight$/i.test(row.column('weight')?.header ?? '');
		const weight = row.amount('weight');
		// Exports put 0 for a weight that was never entered.
		const isEntered = weight && (weight.value > 0 || !(this.isCatalog || row.has('sku')));
		const isUsable = isEntered && (weight.unit || !isDoubtful || known.weight === undefined);
		const bearsNothing = row.flag('fragile') === true || row.flag('stackable') === false;
		return mergeProducts(known, {
			model,
			standIn: sides?.standIn,
			name: row.text('name'),
			weight: isUsable ? kilogramsOf(row, 'weight', isDoubtful) : undefined,
			rotation: rotationOf(row),
			up: upOf(row),
			maxLoad: bearsNothing ? 0 : kilogramsOf(row, 'max_load', isDoubtful && weight?.unit !== 'kg'),
			shipsAlone: row.flag('ships_alone'),
		});
	}

	private modelOf(row: Row): Product['model'] {
		const path = row.text('file')?.replaceAll('\\', '/');
		if (path === undefined) return undefined;
		const { unit: sceneUnit = 'm', table } = this;
		const unit = row.unitOf(LENGTH, [table.has('model_unit') ? 'model_unit' : 'unit']) ?? sceneUnit;
		if (this.isUnitShared && unit !== sceneUnit) {
			row.refuse('unit', 'this could be the unit of the model or of the sizes. Head it "model_unit" or "length_unit"');
		}
		return {
			path: isRemote(path) || isAbsolute(path) ? path : join(dirname(table.path), path),
			scale: parseLength(`1${unit}`, sceneUnit),
			place: row.placeOf('file'),
		};
	}

	private standInOf(row: Row): { standIn: StandIn; isInches: boolean } | undefined {
		// Exports put 0 for a size that was never entered, too.
		const sides = Object.fromEntries(Object.entries(sidesOf(row)).filter(([, side]) => side?.value));
		const box = widthHeightDepth(sides);
		const across = row.amount('diameter');
		const diameter = across?.value && !box.every(Boolean) ? { ...across, column: 'diameter' } : undefined;
		const three = diameter ? [diameter, sides.h ?? sides.l ?? sides.d, diameter] : box;
		if (!three.some(Boolean)) return undefined;
		const size = three.map((side, axis) => {
			const name = ['width', 'height', 'length'][axis];
			return this.lengthOf(row, side ?? row.refuse(name, `the product has some sizes, but no ${name}`));
		});
		const standIn: StandIn = { shape: diameter ? 'cylinder' : 'box', size: size as Vec3 };
		return { standIn, isInches: three.some((side) => (side?.unit ?? this.unit) === 'in') };
	}

	private lengthOf(row: Row, { value, unit = this.unit, column }: Side): number {
		return parseLength(`${value}${unit ?? refuseBare(row, column, value, 'cm')}`, this.unit);
	}
}

function rotationOf(row: Row): RotationRule | undefined {
	const text = row.text('rotation');
	if (text === undefined) return undefined;
	const word = text.toLowerCase().replace(/^this\W*(side|way)\W*up$/, 'upright');
	return (
		ROTATION_RULES.find((rule) => rule === word) ??
		row.refuse('rotation', `${quote(text)} is not one of ${ROTATION_RULES.join(', ')}`)
	);
}

/** Yes stands for `y`, the product's own top. A lone `x` is a tick under "this side up", and an axis under `up`. */
function upOf(row: Row): string | undefined {
	const text = row.text('up');
	if (text === undefined) return undefined;
	const axes = text.toLowerCase().split(/[\s,;]+/);
	const takesAxes = row.column('up')?.isChosen || /^up$/i.test(row.column('up')?.header ?? '');
	if (takesAxes && axes.every((axis) => /^[+-]?[xyz]$/.test(axis))) return axes.join().replaceAll('+', '');
	const isUpright = flagOfText(text) ?? row.refuse('up', `${quote(text)} is neither yes, no, nor axes such as "y,-y"`);
	return isUpright ? 'y' : undefined;
}
