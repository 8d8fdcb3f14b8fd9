import { PackError } from './errors.js';
import { PAPER_CONSTANTS, type PaperConstants } from './paper-constants.js';

/** These are divided by, or counted in, so zero would give NaN or a loop without end. */
const POSITIVE =
	/^(itemLength|leastThickness|start(Fill|Aspect)|adamEpsilon|\w+Patience|leastSqueezePeriod|squeezeChecks)$/;
const WHOLE = /Epochs$|Patience$|^epochsPerItem$|^leastSqueezePeriod$/;

export function checkConstants(constants: Partial<PaperConstants>): void {
	for (const [name, value] of Object.entries(constants)) {
		const refuse = (problem: string): never => {
			throw new PackError('INVALID_OPTION', `The paper's constant ${name} ${problem}.`);
		};
		if (!Object.hasOwn(PAPER_CONSTANTS, name)) refuse('does not exist');
		const usual = PAPER_CONSTANTS[name as keyof typeof PAPER_CONSTANTS];
		const values: unknown[] = [value].flat();
		if (typeof value !== typeof usual || values.length !== [usual].flat().length) {
			refuse(`must have the form of ${JSON.stringify(usual)}`);
		}
		for (const number of typeof usual === 'boolean' ? [] : (values as number[])) {
			if (!(Number.isFinite(number) && number >= 0)) refuse('must be a number of 0 or more');
			if (POSITIVE.test(name) && number === 0) refuse('must be above 0');
			if (WHOLE.test(name) && !Number.isInteger(number)) refuse('must be a whole number');
			if (name.startsWith('adamBeta') && number >= 1) refuse('must be below 1');
		}
	}
}
