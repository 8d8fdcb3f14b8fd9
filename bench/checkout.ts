import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const git = (...args: string[]): string => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).trim();

/** Builds a commit in `out/commits`, unless that was done before, and returns the path of its command. */
export function buildCommit(revision: string): string {
	const commit = git('rev-parse', '--verify', `${revision}^{commit}`);
	const folder = join(ROOT, 'out', 'commits', commit);
	const bin = join(folder, 'dist', 'cli', 'bin.js');
	const finished = join(folder, 'dist', 'web', 'NOTICE.txt');
	if (existsSync(finished)) return bin;
	rmSync(folder, { recursive: true, force: true });
	mkdirSync(folder, { recursive: true });
	git('archive', '--output', join(folder, 'tree.tar'), commit);
	execFileSync('tar', ['-xf', 'tree.tar'], { cwd: folder });
	// Both sides run on the same dependencies, so that a difference is the commit's own.
	symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
	execFileSync('npm', ['run', '--silent', 'build'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
	return bin;
}
