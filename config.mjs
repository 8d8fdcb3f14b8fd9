// Adds the `pack` command to the stock CLI:
//   gltf-transform pack in.glb out.glb --config node_modules/gltf-transform-pack/config.mjs
import { addPackCommand } from './dist/cli/stock-cli.js';

export default {
	onProgramReady: ({ program }) => addPackCommand(program),
};
