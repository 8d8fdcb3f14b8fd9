// `npm run build`: writes src/generated and dist. With --if-stale it does nothing while both match the sources.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fingerprint, isStamped, ROOT } from './fingerprint.mjs';

const SOURCES = ['src', 'transforms', 'editor', 'cli', 'scripts'];
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.build.json'];
const STAMP_FILE = join(ROOT, 'dist/.fingerprint');

function node(...args) {
	const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
	if (status !== 0) process.exit(status ?? 1);
}

// Taken first, so that an edit during the build leaves it stale.
const stamp = fingerprint([...SOURCES, ...SETTINGS]);
const isFresh = isStamped(STAMP_FILE, stamp) && existsSync(join(ROOT, 'src/generated'));
if (!(isFresh && process.argv.includes('--if-stale'))) {
	rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
	node('scripts/ensure-installed.mjs');
	node('scripts/generate.mjs');
	// `npm run typecheck` checks these files and more. Checking them here too would double the time.
	node('node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--noCheck');
	node('node_modules/tsx/dist/cli.mjs', 'scripts/bundle.ts');
	writeFileSync(STAMP_FILE, `${stamp}\n`);
}
