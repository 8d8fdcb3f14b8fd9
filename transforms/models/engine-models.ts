// What the engine is told of the models, and what the report says of them.
import { PackError } from '../../src/api/errors.js';
import { MODEL_OPTIONS, type ModelOption } from '../../src/api/models.js';
import type { OptionLabel } from '../../src/api/options.js';
import type { PackContainer, PackMethod, PackModel } from '../../src/api/types.js';
import { boxOf } from '../../src/geometry/bounds.js';
import type { Vec3 } from '../../src/math/vector.js';
import type { Draft } from '../asset/draft.js';
import { placedPoints } from '../geometry/crossings.js';
import { inverse, matrixOf } from '../matrix.js';
import type { Model } from './build-models.js';
import { ROLE_OF } from './roles.js';

/** What a container is, if it is no box. */
export interface ContainerModel {
	role: 'vessel' | 'volume';
	/** The name of its node. */
	name: string;
	/** The box round the model itself, from the middle of the container's floor and along the container's axes. */
	bounds: { min: Vec3; max: Vec3 };
}

export type ModelledContainer = PackContainer & { model?: ContainerModel };

export function modelOptions(models: readonly Model[]): Partial<Record<ModelOption, PackModel[]>> {
	const options = MODEL_OPTIONS.map((option): [ModelOption, PackModel[]] => [
		option,
		models.filter(({ role }) => role === ROLE_OF[option]).map(({ shape }) => shape),
	]);
	return Object.fromEntries(options.filter(([, shapes]) => shapes.length));
}

/** The options were checked before the asset was read, and its marks with it. */
export function refuseMarksUnder(
	method: PackMethod,
	draft: Draft,
	[model]: readonly Model[],
	label: OptionLabel,
): void {
	if (method !== 'aabb' || !model) return;
	const problem = `${draft.describe(model.node)} has the role ${model.role}, which needs the sdf method`;
	throw new PackError('INVALID_OPTION', `${problem}, and ${label('method')} is aabb.`);
}

/** The engine gives one container for each vessel or volume, in their order. */
export function withModels<T extends PackContainer>(
	containers: readonly T[],
	models: readonly Model[],
): (T & ModelledContainer)[] {
	const filled = models.filter(({ role }) => role !== 'obstacle');
	return containers.map((container, index) => {
		if (!filled[index]) return container;
		const { role, name, shape } = filled[index];
		const { position, rotation } = container;
		const frame = matrixOf({ translation: position, ...(rotation && { rotation }) });
		const { low, high } = boxOf(placedPoints(shape, inverse(frame)));
		return { ...container, model: { role, name, bounds: { min: low, max: high } } };
	});
}
