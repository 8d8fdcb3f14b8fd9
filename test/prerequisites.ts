// Tests that need more than Node are skipped without it, and the end of the run says how to get it.

/**
 * Skips the test unless `isMet`. With TEST_REQUIRE set to a list of names, as in CI, a test that lacks one of those
 * fails instead.
 */
export function need({ skip }, name, isMet, advice) {
	if (isMet) return;
	if (process.env.TEST_REQUIRE?.split(',').includes(name)) throw new Error(advice);
	skip(advice);
}

/** A Vitest reporter that lists the skipped tests under their advice. */
export const skipReporter = {
	onTestRunEnd(modules) {
		const filesByAdvice = new Map();
		for (const module of modules) {
			for (const test of module.children.allTests('skipped')) {
				const { note } = test.result();
				if (note) filesByAdvice.set(note, [...(filesByAdvice.get(note) ?? []), module.relativeModuleId]);
			}
		}
		for (const [advice, files] of filesByAdvice) {
			const count = `${files.length} ${files.length === 1 ? 'test' : 'tests'}`;
			console.log(`Skipped ${count} in ${[...new Set(files)].sort().join(', ')}.\n  ${advice}\n`);
		}
	},
};
