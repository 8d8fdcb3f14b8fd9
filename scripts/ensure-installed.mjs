// Installs the dependencies if any is missing, so that `npm test` and `npm start` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
const isInstalled = (name) => existsSync(new URL(`node_modules/${name}/package.json`, root));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
	console.log('Installing dependencies...');
	// The script that called this one builds next, so `prepare` need not.
	execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=warn', {
		cwd: root,
		stdio: 'inherit',
	});
}
