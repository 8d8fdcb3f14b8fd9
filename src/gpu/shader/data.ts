import { CHAIN_CONFIG, type Width } from '../config.js';

const { memory, space, pairsPerItem } = CHAIN_CONFIG;

/** An upper bound of the size of the shader's `Chain`. */
export const chainBytes = (items: number): number =>
	1024 + items * (192 + 4 + 16 * pairsPerItem) + 16 * (2 * items + 1) * (2 * memory + 5) + 4 * space.nodes;

/** The buffers and their contents. `shape-data.ts` and `chains.ts` write them in this order. */
export const dataSource = (items: number, { lanes }: Width): string => /* wgsl */ `
const ITEMS = ${items}u;
const LANES = ${lanes}u;
const MEMORY = ${memory}u;
const MOST_PAIRS = ${pairsPerItem * items}u;
const SPACE_NODES = ${space.nodes}u;
const HUGE = 1e30;

struct Settings {
	// 1 for each side that gives way to the pressure.
	free: vec3f, pressure: f32,
	padding: f32, clearance: f32, maxAspect: f32, forcedSide: f32,
	gap: f32, wallStiffness: f32, itemCost: f32, temperature: f32,
	spacing: f32, ticks: u32, seed: u32, mayMove: u32,
	// How many items should be in by now.
	due: u32,
}

// Items are numbered by size, largest first. Each range is a start and an end in \`points\`.
struct Item {
	half: vec3f, scale: f32,
	counts: vec3u, fieldAt: u32,
	tree: vec2u, probes: vec2u, outline: vec2u, bases: vec2u,
	turnMask: vec3f, quarterTurns: u32,
	cell: f32, depth: f32, kind: u32,
}

struct Pose { position: vec3f, rotation: vec4f }

const ABSENT = 0u;
const HELD = 1u;
const MOVING = 2u;

struct Body {
	// As it is evaluated, as it was at the start of the optimiser's step, as last accepted, and as a move proposes.
	now: Pose, start: Pose, kept: Pose, proposed: Pose,
	half: vec3f, role: u32,
	// The energy of its overlaps when it was last accepted.
	strain: f32,
}

const SWEEP = 0u;
const CHOOSE = 1u;
const PLACE = 2u;
const DESCEND = 3u;
const BASELINE = 4u;
const TRIAL = 5u;

// What a chain is doing. Each of its threads has a copy, and changes it in the same way.
struct State {
	half: vec3f, phase: u32,
	startHalf: vec3f, step: u32,
	keptHalf: vec3f, random: u32,
	moverCount: u32, isSqueezed: u32, movesLeft: u32,
	// How many items are in, and what the next may cost.
	present: u32, price: f32,
	// The optimiser.
	energy: f32, slope: f32, length: f32, compliance: f32, gain: f32,
	remembered: u32, newest: u32, backtracks: u32, curvatures: array<f32, MEMORY + 1>,
	// The move: its items, and for each the middle and the reach of its search.
	moved: vec3u, movedCount: u32, placed: u32, searches: array<vec4f, 3>,
	extraHalf: vec3f, allowed: f32, bound: f32, goal: f32, size: f32,
	// Moves tried, moves accepted, evaluations and field look-ups.
	tally: vec4f,
}

// A shift and a turn for each mover, and the container's sides.
alias Vector = array<vec3f, 2 * ITEMS + 1>;

struct Chain {
	state: State,
	bodies: array<Body, ITEMS>,
	movers: array<u32, ITEMS>,
	pairs: array<u32, MOST_PAIRS>, unsorted: array<vec2u, MOST_PAIRS>, costs: array<u32, MOST_PAIRS>,
	direction: Vector, gradient: Vector, nextGradient: Vector,
	steps: array<Vector, MEMORY + 1>, changes: array<Vector, MEMORY + 1>,
	space: array<f32, SPACE_NODES>,
}

struct Summary { half: vec3f, energy: f32, tally: vec4f, bySides: vec3f, overlap: f32, present: f32, price: f32 }
struct Record { poses: array<Pose, ITEMS>, gradient: array<vec3f, 2 * ITEMS> }

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage> items: array<Item>;
@group(0) @binding(2) var<storage> points: array<u32>;
@group(0) @binding(3) var<storage> fields: array<u32>;
@group(0) @binding(4) var<storage> parents: array<u32>;
@group(0) @binding(5) var<storage, read_write> chains: array<Chain>;
@group(0) @binding(6) var<storage, read_write> summaries: array<Summary>;
@group(0) @binding(7) var<storage, read_write> records: array<Record>;

// The chain of this workgroup, and this thread's place in it.
var<private> id: u32;
var<private> lane: u32;
var<private> state: State;
var<private> lookups: u32;
`;
