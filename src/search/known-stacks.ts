import { isWorthStacking, type Stack, stackableCopies } from '../construct/stacks.js';
import type { Vec3 } from '../math/vector.js';
import type { Executor } from '../runtime/executor.js';
import type { PreparedShape } from '../shapes/types.js';
import type { Brief } from './strategy.js';

/** Steps that are remembered for each shape. */
const REMEMBERED = 8;

/** How copies nest does not depend on the container, and a closed box or a choice of cartons opens many searches. */
const known = new WeakMap<PreparedShape, Map<string, Vec3>>();

/** Each set of copies that is much smaller stacked than side by side, as one stack. */
export async function findStacks({ problem, shapes }: Brief, executor: Executor): Promise<Stack[]> {
	const stackOf = async (items: number[]): Promise<Stack> => {
		const { shape, radius } = problem.items[items[0]];
		const ofShape = known.get(shapes[shape]) ?? new Map<string, Vec3>();
		known.set(shapes[shape], ofShape);
		const key = `${radius} ${problem.clearance}`;
		const step = ofShape.get(key) ?? (await executor.run('nestingStep', problem, items[0], items[1])).result;
		if (ofShape.size >= REMEMBERED) ofShape.clear();
		ofShape.set(key, step);
		return { items, step };
	};
	const stacks = await Promise.all(stackableCopies(problem).map(stackOf));
	return stacks.filter((stack) => isWorthStacking(problem, stack));
}
