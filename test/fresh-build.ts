// Workers run from an embedded bundle, and the command from dist, so neither follows an edit until it is built again.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

function build() {
	const script = fileURLToPath(new URL('../scripts/build.mjs', import.meta.url));
	execFileSync(process.execPath, [script, '--if-stale'], { stdio: 'inherit' });
}

export default function setup(project) {
	build();
	project.onTestsRerun(build);
}
