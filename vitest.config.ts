import { defineConfig } from 'vitest/config';

export default defineConfig({
	test: {
		include: ['test/**/*.test.ts'],
		// The default leaves one core idle, which on two cores is half of them.
		maxWorkers: '100%',
		testTimeout: 120_000,
		hookTimeout: 240_000,
	},
});
