// Reads a checkout of https://github.com/ESICUP/datasets. The README of its folder 3d_irregular gives the format.
import { existsSync, readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { hullOf, mapped } from '../../fixtures/shapes/index.js';
import type { PackItem } from '../../src/api/types.js';
import { copiesOf } from './case.js';
import { readMesh } from './mesh-files.js';

const FOLDER = '3d_irregular';

export interface Instance {
	/** The list of its meshes and their counts, under 3d_irregular. */
	file: string;
	/** Take each shape's convex hull. */
	isConvex?: boolean;
	/** The count of each shape, in place of the file's. */
	each?: number;
}

interface ItemType {
	path: string;
	demand: number;
}

/** Takes the checkout, or its folder 3d_irregular. */
export function instanceFolder(checkout: string): string {
	const folder = basename(checkout) === FOLDER ? checkout : join(checkout, FOLDER);
	if (!existsSync(folder)) throw new Error(`There is no ${folder}. --esicup takes a checkout of ESICUP/datasets.`);
	return folder;
}

function readTypes(file: string): ItemType[] {
	try {
		const types: ItemType[] = JSON.parse(new TextDecoder().decode(readFileSync(file)))['item-types'];
		const isType = (type: ItemType): boolean =>
			typeof type?.path === 'string' && Number.isInteger(type.demand) && type.demand > 0;
		if (Array.isArray(types) && types.length && types.every(isType)) return types;
		throw new Error('"item-types" must be a list, each with a "path" and a whole "demand" above 0.');
	} catch (error) {
		throw new Error(`Cannot read ${file}: ${(error as Error).message}`);
	}
}

export function readInstance(folder: string, { file, isConvex, each }: Instance): PackItem[] {
	return readTypes(join(folder, file)).flatMap(({ path, demand }) => {
		// The datasets have z up.
		const mesh = mapped(readMesh(join(folder, path)), ([x, y, z]) => [x, z, -y]);
		return copiesOf(basename(path, extname(path)), isConvex ? hullOf(mesh.positions) : mesh, each ?? demand);
	});
}
