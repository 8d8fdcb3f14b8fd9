/** The `pack` command's definition. The package's own bin and the stock `gltf-transform` CLI are both built from it. */
import { PACK_DEFAULTS } from '../transforms/options.js';

export interface CommandOption {
	/** In camelCase, as in code. */
	name: string;
	/** What the help calls its value. A switch has none. */
	value?: string;
	help: string;
	isNumber?: boolean;
	repeats?: boolean;
}

export const SUMMARY = 'Pack meshes into the smallest box, a given one, or any vessel';

export const OPTIONS: readonly CommandOption[] = [
	{
		name: 'container',
		value: 'SIZE',
		help: 'Inner size W,H,D along x, y (up) and z. Any side may be "auto". Also 40x30x20cm.',
	},
	{ name: 'origin', value: 'X,Y,Z', help: "The middle of a box container's floor. Default: 0,0,0." },
	{
		name: 'into',
		value: 'MODEL',
		repeats: true,
		help: 'Fill a vessel, such as a bowl, a crate or shelves, where it stands. May be repeated.',
	},
	{
		name: 'volume',
		value: 'MODEL',
		repeats: true,
		help: 'Fill the inside of a closed mesh, where it stands. May be repeated.',
	},
	{
		name: 'obstacles',
		value: 'MODEL',
		repeats: true,
		help: 'What stays where it is. Items are packed round it, and may rest on it. May be repeated.',
	},
	{ name: 'cartons', value: 'FILE', help: 'Choose the cheapest of the stock cartons in a CSV, JSON or .xlsx list.' },
	{ name: 'overflow', help: 'Use as many cartons, or as many of a fixed container, as it takes.' },
	{ name: 'parcelCost', value: 'X', isNumber: true, help: 'A charge for each carton. With 0, the least volume wins.' },
	{ name: 'rates', value: 'FILE', help: "A list of the carrier's prices by billed weight." },
	{
		name: 'dimDivisor',
		value: 'D',
		help: 'Bill at least the dimensional weight, by a divisor such as 139in or 5000cm.',
	},
	{
		name: 'catalog',
		value: 'FILE',
		repeats: true,
		help: 'Products by SKU, each with a model or sizes, a weight and rules. May be repeated.',
	},
	{
		name: 'columns',
		value: 'FIELD=HEADER',
		repeats: true,
		help: 'Name columns that are not recognised, as in quantity=Menge,cartons.name=Code.',
	},
	{
		name: 'copies',
		value: 'N',
		isNumber: true,
		help: 'Pack each item N times, or with "max" as often as it fits the container.',
	},
	{
		name: 'maxAspect',
		value: 'R',
		isNumber: true,
		help: 'No "auto" side exceeds R times the cube root of the volume.',
	},
	{ name: 'clearance', value: 'D', help: 'Least distance between items.' },
	{ name: 'padding', value: 'D', help: 'Least distance from items to the walls, floor and lid.' },
	{ name: 'unit', value: 'UNIT', help: 'What one scene unit is: "mm", "cm", "m" or "in".' },
	{ name: 'rotation', value: 'RULE', help: '"free", "axis" (multiples of 90°), "upright" (about y only) or "none".' },
	{ name: 'up', value: 'AXES', help: 'Which of an item\'s own axes may point up, such as "y" or "y,-y".' },
	{ name: 'support', value: 'RULE', help: 'Items must be "stable" under gravity, or need only "contact" below.' },
	{ name: 'oneLayer', help: 'Lay every item on the floor. Auto sides then give the least floor area.' },
	{
		name: 'loadFrom',
		value: 'SIDE',
		help: 'Items go in by "any" straight move, or from the "top", as with --cartons.',
	},
	{ name: 'allowInterlock', help: 'Do not ask that items can be put in and taken out.' },
	{ name: 'animate', help: 'Add the loading sequence as a glTF animation.' },
	{
		name: 'items',
		value: 'WHAT',
		help: 'What moves as one piece: "meshes", "top" (whole models) or a glob of node names.',
	},
	{
		name: 'exclude',
		value: 'GLOB',
		repeats: true,
		help: 'Nodes to leave where they are, and to take no notice of. May be repeated.',
	},
	{ name: 'scene', value: 'SCENE', help: 'Name or index of the scene to pack, if not the default one.' },
	{ name: 'method', value: 'NAME', help: '"sdf" (true shapes) or "aabb" (the bounding-box method of the paper).' },
	{ name: 'device', value: 'NAME', help: '"cpu" or "gpu". Give --method sdf too: "gpu" alone selects "aabb".' },
	{ name: 'effort', value: 'LEVEL', help: 'How much work to do: "fast", "normal" or "best".' },
	{ name: 'timeLimit', value: 'SECONDS', isNumber: true, help: 'Search by the clock. Covers reading and writing too.' },
	{ name: 'seed', value: 'N', isNumber: true, help: 'Another seed gives another packing.' },
	{ name: 'threads', value: 'N', isNumber: true, help: 'Most threads to use, if not all cores.' },
	{
		name: 'queue',
		value: 'URL',
		help: 'Have a batch packed by the workers of a queue at redis://HOST, or at the URL in env:VARIABLE.',
	},
	{ name: 'worker', help: 'Pack orders from --queue until stopped. Takes no files.' },
	{
		name: 'report',
		value: 'FILE',
		repeats: true,
		help: 'Write sizes, poses and timings to a .json file, or a plan to view and print to a .html file. May be repeated.',
	},
];

/** Options that the stock CLI has for every command, and that the bin has to offer itself. */
export const GLOBAL_OPTIONS: readonly CommandOption[] = [
	{ name: 'allowNet', help: 'Allow reading from http and https URLs.' },
	{ name: 'verbose', help: 'Show the stack trace of an error.' },
	{ name: 'help', help: 'Show this help.' },
	{ name: 'version', help: 'Show the version.' },
];

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function helpOf({ name, help }: CommandOption): string {
	const fallback = (PACK_DEFAULTS as Record<string, unknown>)[name];
	return fallback === undefined || fallback === false ? help : `${help} Default: ${fallback}.`;
}

/** The prose of the help. `invoke` turns arguments into a whole command line. */
export function explanation(invoke: (args: string) => string): string {
	return `Moves the meshes of a glTF file so that they fill a box or a vessel, by their true
shapes, and changes nothing else. With several inputs, each file is one item. A bare
length is in scene units; one with mm, cm, m or in is converted to them. They are
metres unless --unit says otherwise.

A MODEL is a glob of node names, or a .glb or .gltf file, which then joins the output.
A node that matches counts with all under it. Several vessels are filled in turn.

The input may be an order list in CSV, JSON or .xlsx, such as a shop's export. Each row
has a quantity and a file, three sizes, or a SKU from the catalog. With an order
column, the output may be a folder.

Examples:
  ${invoke('parts.glb packed.glb')}
  ${invoke('parts.glb packed.glb --container 25x21x21cm --clearance 2mm')}
  ${invoke('cad.glb packed.glb --unit mm --clearance 3mm')}
  ${invoke('can.glb case.glb --container 40x12x30cm --copies max')}
  ${invoke('apple.glb pear.glb full.glb --into bowl.glb --copies max')}
  ${invoke('car.glb loaded.glb --items "Bag*" --volume Boot --obstacles Toolbox')}
  ${invoke('room.gltf packed.glb --items top --rotation upright')}
  ${invoke('mug.glb bowl.glb order.glb --container 0.4,auto,0.3 --report order.json')}
  ${invoke('orders.csv packed --catalog products.csv --cartons cartons.csv --overflow')}

Ctrl-C or SIGTERM stops the search and writes the best packing so far. The exit status is
0 when all is packed, 1 on an error (nothing is written), and 3 when some items did not fit.`;
}
