/** Rotations, random numbers, sums over a workgroup, and look-ups in the shapes' fields. */
export const commonSource = /* wgsl */ `
fn matrixOf(q: vec4f) -> mat3x3f {
	let d = 2 * q.xyz;
	let s = d * q.xyz;
	let w = d * q.w;
	let m = d * q.yzx;
	return mat3x3f(
		1 - s.y - s.z, m.x + w.z, m.z - w.y,
		m.x - w.z, 1 - s.x - s.z, m.y + w.x,
		m.z + w.y, m.y - w.x, 1 - s.x - s.y);
}

// The rotation q, and then \`by\`, which may have any length.
fn turned(q: vec4f, by: vec4f) -> vec4f {
	return normalize(vec4f(by.w * q.xyz + q.w * by.xyz + cross(by.xyz, q.xyz), by.w * q.w - dot(by.xyz, q.xyz)));
}

fn largest(v: vec3f) -> f32 { return max(v.x, max(v.y, v.z)); }

// PCG, as given by Jarzynski and Olano, "Hash functions for GPU rendering" (2020).
fn hash(input: u32) -> u32 {
	let next = input * 747796405u + 2891336453u;
	let word = ((next >> ((next >> 28) + 4)) ^ next) * 277803737u;
	return (word >> 22) ^ word;
}

fn draw(random: ptr<function, u32>) -> f32 {
	*random += 0x9e3779b9u;
	return f32(hash(*random) >> 8) / 16777216;
}

fn drawBelow(random: ptr<function, u32>, count: u32) -> u32 {
	return min(u32(draw(random) * f32(count)), count - 1);
}

var<workgroup> partials: array<vec2f, LANES>;
var<workgroup> vote: u32;

fn sync() {
	storageBarrier();
	workgroupBarrier();
}

// The sum of x and the greatest y over the chain's threads.
fn reduce(part: vec2f) -> vec2f {
	workgroupBarrier();
	partials[lane] = part;
	workgroupBarrier();
	var all = vec2f(0, -HUGE);
	for (var k = 0u; k < LANES; k++) {
		let each = partials[k];
		all = vec2f(all.x + each.x, max(all.y, each.y));
	}
	return all;
}

fn sum(part: f32) -> f32 { return reduce(vec2f(part, 0)).x; }

// For a value that all threads share. Only after this does WGSL allow a barrier to depend on it.
fn agreed(value: u32) -> u32 {
	if (lane == 0) { vote = value; }
	return workgroupUniformLoad(&vote);
}

// Four numbers from -2 to 2, in two words.
fn pointAt(at: u32) -> vec4f {
	return 2 * vec4f(unpack2x16snorm(points[at]), unpack2x16snorm(points[at + 1]));
}

struct Field { last: vec3f, start: u32, row: u32, layer: u32 }

fn fieldOf(item: u32) -> Field {
	let counts = items[item].counts;
	return Field(vec3f(counts) - 1.001, items[item].fieldAt, counts.x, counts.x * counts.y);
}

fn middleOf(field: Field) -> vec3f { return 0.5 * (field.last + 0.001); }

// The slope and the value of the trilinear interpolation between four pairs of neighbours along x.
fn interpolate(low: vec4f, high: vec4f, share: vec3f) -> vec4f {
	let rise = high - low;
	let along = low + rise * share.x;
	let up = along.yw - along.xz;
	let ends = along.xz + up * share.y;
	let rises = rise.xz + (rise.yw - rise.xz) * share.y;
	let across = ends.y - ends.x;
	return vec4f(rises.x + (rises.y - rises.x) * share.z, up.x + (up.y - up.x) * share.z, across, ends.x + across * share.z);
}

// Inside the grid, in cells. A word holds a node's distance and that of its neighbour along x.
fn lookUp(field: Field, at: vec3f) -> vec4f {
	let corner = vec3i(at);
	let node = field.start + u32(corner.x) + field.row * u32(corner.y) + field.layer * u32(corner.z);
	let above = node + field.layer;
	let words = bitcast<vec4i>(vec4u(fields[node], fields[node + field.row], fields[above], fields[above + field.row]));
	return interpolate(vec4f((words << vec4u(16)) >> vec4u(16)), vec4f(words >> vec4u(16)), at - vec3f(corner)) * (1.0 / 256);
}

// Outside the grid this is a lower bound, since the shape lies inside it.
fn atLeast(inside: f32, outside: vec3f) -> f32 {
	return sign(inside) * sqrt(inside * inside + dot(outside, outside));
}

// Sets a body's pose, and the box round it.
fn pose(item: u32, to: Pose) {
	let turn = matrixOf(to.rotation);
	let half = mat3x3f(abs(turn[0]), abs(turn[1]), abs(turn[2])) * items[item].half;
	chains[id].bodies[item].now = to;
	chains[id].bodies[item].half = min(half, vec3f(1)) * items[item].scale;
}
`;
