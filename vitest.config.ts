import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.ts';
const limits = { testTimeout: 120_000, hookTimeout: 240_000 };

export default defineConfig({
	test: {
		globalSetup: 'test/fresh-build.ts',
		// The default leaves one core idle, which on two cores is half of them.
		maxWorkers: '100%',
		projects: [
			{ test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW], ...limits } },
			{ test: { name: 'slow', include: [SLOW], ...limits } },
		],
	},
});
