// `npm run playground`: builds the playground and serves it, on the port in PORT or the first free one from 8000.
import { buildPlayground, serveFolder } from './build-playground.js';
import { inProject } from './web-bundle.js';

const folder = inProject('out/playground');
await buildPlayground(folder);
const { url } = await serveFolder(folder, process.env.PORT ? Number(process.env.PORT) : undefined);
console.log(`Playground: ${url}`);
console.log(`In the console of the three.js editor: import('${url}editor.js')`);
console.log(`The static files are in ${folder}. Ctrl-C stops the server.`);
