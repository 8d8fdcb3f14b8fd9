import { defineConfig } from 'vitest/config';
import { skipReporter } from './test/prerequisites.js';

const SLOW = 'test/**/*.slow.test.ts';
/** Only a hang should reach these, however busy the machine is. */
const limits = (minutes: number) => ({ testTimeout: minutes * 60_000, hookTimeout: 2 * minutes * 60_000 });

export default defineConfig({
	test: {
		globalSetup: 'test/fresh-build.ts',
		reporters: ['default', skipReporter],
		// The default leaves one core idle, which on two cores is half of them.
		maxWorkers: '100%',
		projects: [
			{ test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW], ...limits(2) } },
			{ test: { name: 'slow', include: [SLOW], ...limits(10) } },
		],
	},
});
