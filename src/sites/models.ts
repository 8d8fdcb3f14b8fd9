import { PackError } from '../api/errors.js';
import { LIMITS } from '../api/limits.js';
import type { PackMeshesOptions, PackModel } from '../api/types.js';
import { triangleCount } from '../shapes/distinct-shapes.js';
import { survey } from '../shapes/mesh-library.js';
import type { Triangles } from '../shapes/types.js';

/** A vessel, a volume or an obstacle, where it is in the scene. */
export interface Model extends Triangles {
	/** Such as `vessel "Bowl"`. */
	label: string;
}

export interface Models {
	/** Vessels or volumes, as `role` says. */
	holders: Model[];
	role: 'vessel' | 'volume';
	obstacles: Model[];
}

/** Checks the models, and copies them. */
export function readModels({ into, volume, obstacles }: PackMeshesOptions): Models {
	const listOf = (given: PackMeshesOptions['into']): PackModel[] => [given ?? []].flat();
	const role = listOf(volume).length ? 'volume' : 'vessel';
	const [holders, others] = [listOf(role === 'volume' ? volume : into), listOf(obstacles)];
	const labelOf = (noun: string, model: PackModel, index: number): string =>
		`${noun} ${model?.name ? JSON.stringify(model.name) : index}`;
	const read = (noun: string, models: PackModel[]): Model[] =>
		models.map((model, index) => readModel(model, labelOf(noun, model, index)));
	const count = [...holders, ...others].reduce((sum, model) => sum + (model?.positions ? triangleCount(model) : 0), 0);
	if (count > LIMITS.staticTriangles) {
		const problem = `The vessels, volumes and obstacles have ${count} triangles, and the limit is ${LIMITS.staticTriangles}.`;
		throw new PackError('LIMIT_EXCEEDED', problem);
	}
	return { holders: read(role, holders), role, obstacles: read('obstacle', others) };
}

function readModel(model: PackModel, label: string): Model {
	if (typeof model !== 'object' || !model) {
		throw new PackError('INVALID_OPTION', `The ${label} must be a mesh, but is ${JSON.stringify(model)}.`);
	}
	survey(model, `with the ${label}`);
	const { positions, indices, matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] } = model;
	if (matrix.length !== 16 || !Array.from(matrix).every(Number.isFinite)) {
		throw new PackError('INVALID_INPUT', `The matrix of the ${label} is not 16 finite numbers.`);
	}
	// A vertex that no triangle uses may be anywhere, and must not count for the hull.
	const numbers = new Int32Array(positions.length / 3).fill(-1);
	const points = new Float64Array(positions.length);
	let count = 0;
	const corners = new Uint32Array(3 * triangleCount(model)).map((_, corner) => {
		const vertex = indices ? indices[corner] : corner;
		if (numbers[vertex] >= 0) return numbers[vertex];
		const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
		for (let k = 0; k < 3; k++)
			points[3 * count + k] = matrix[k] * x + matrix[4 + k] * y + matrix[8 + k] * z + matrix[12 + k];
		numbers[vertex] = count;
		return count++;
	});
	return { points: points.slice(0, 3 * count), corners, label };
}
