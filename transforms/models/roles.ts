// Which nodes are vessels, volumes and obstacles, by the options and by their own marks.
import { PackError } from '../../src/api/errors.js';
import { MODEL_OPTIONS, type ModelOption } from '../../src/api/models.js';
import { nearestName } from '../../src/api/nearest-name.js';
import type { OptionLabel } from '../../src/api/options.js';
import type { Draft } from '../asset/draft.js';
import { isWrapper, markOf, unwrapped } from '../asset/marks.js';
import { namePattern } from '../items/name-pattern.js';
import { refuse } from '../items/overrides.js';
import { listSome, quote } from '../wording.js';

export type Role = 'vessel' | 'volume' | 'obstacle';

export const ROLE_OF = { into: 'vessel', volume: 'volume', obstacles: 'obstacle' } as const satisfies Record<
	ModelOption,
	Role
>;
const ROLES: readonly Role[] = Object.values(ROLE_OF);

/** For each option, patterns of node names, or nodes of the scene by their index. */
export type ModelChoice = Partial<Record<ModelOption, readonly (string | number)[]>>;

export interface RoleQuery {
	models?: ModelChoice;
	/** Whether the options ask for a box, so that no marked vessel or volume is filled. */
	wantsBox?: boolean;
	warn: (message: string) => void;
	label: OptionLabel;
}

export interface Roles {
	/** The nodes that have a role of their own, in the order in which containers are filled. */
	roles: Map<number, Role>;
	/** The nodes that each entry of an option has chosen, and what a message calls that entry. */
	chosen: { entry: string; nodes: number[] }[];
	/** Vessels and volumes by their marks that are not filled this time. With null, the node is only left in place. */
	displaced: Map<number, 'obstacle' | null>;
}

/** `ignored` are nodes that no pattern matches: a vessel may well be named `Container`, as packing's own node is. */
export function findRoles(draft: Draft, query: RoleQuery, ignored: ReadonlySet<number>): Roles {
	const roles = new Map<number, Role>();
	const chosen: Roles['chosen'] = [];
	// A vessel is in the way as any obstacle is, so a node that both options match is a vessel.
	for (const option of MODEL_OPTIONS) {
		for (const given of query.models?.[option] ?? []) {
			const isPattern = typeof given === 'string';
			const entry = `${query.label(option)} ${isPattern ? quote(given) : draft.describe(given)}`;
			const nodes = isPattern ? matching(draft, given, entry, ignored) : [given];
			chosen.push({ entry, nodes });
			for (const node of nodes) if (!roles.has(node)) roles.set(node, ROLE_OF[option]);
		}
	}

	const inChosenVessel = draft.inherit((node) => (roles.has(node) && roles.get(node) !== 'obstacle') || undefined);
	const hasContainer = query.wantsBox || inChosenVessel.includes(true);
	const displaced: Roles['displaced'] = new Map();
	for (const [node, role] of markedRoles(draft)) {
		if (roles.has(node)) continue;
		if (role === 'obstacle' || !hasContainer) roles.set(node, role);
		// A volume only stands for a space, and is no solid to keep away from.
		else if (!inChosenVessel[node]) displaced.set(node, role === 'vessel' ? 'obstacle' : null);
	}
	for (const [node, role] of displaced) if (role) roles.set(node, role);
	tellOfDisplaced(draft, displaced, query);
	refuseBothKinds(draft, roles, query.label);
	return { roles, chosen, displaced };
}

function matching(draft: Draft, pattern: string, entry: string, ignored: ReadonlySet<number>): number[] {
	const matches = namePattern(pattern);
	const named = draft.walk().filter((node) => !isWrapper(draft.nodes[node]) && !ignored.has(node));
	const nodes = named.filter((node) => matches(draft.nodes[node].name));
	if (nodes.length) return nodes;
	const names = [...new Set(named.map((node) => draft.nodes[node].name))].filter(Boolean);
	const nearest = nearestName(pattern, names);
	const hint = nearest
		? `Did you mean ${quote(nearest)}?`
		: `The scene has ${listSome(names.map(quote)) || 'no named node'}.`;
	throw new PackError('INVALID_OPTION', `${entry} matches no node. ${hint}`);
}

/** A node that cannot take a mark has it on its wrapper. */
function markedRoles(draft: Draft): Map<number, Role> {
	const roles = new Map<number, Role>();
	for (const node of draft.walk()) {
		const role = markOf(draft.nodes[node]).role as Role | undefined;
		if (role === undefined) continue;
		if (!ROLES.includes(role)) refuse(draft, node, 'role', `one of ${ROLES.join(', ')}`, role);
		roles.set(unwrapped(draft.nodes, node), role);
	}
	return roles;
}

function tellOfDisplaced(draft: Draft, displaced: Roles['displaced'], { warn, wantsBox }: RoleQuery): void {
	for (const [was, now, fate] of [
		['vessel', 'obstacle', 'an obstacle'],
		['volume', null, 'excluded'],
	]) {
		const places = [...displaced].flatMap(([node, role]) => (role === now ? draft.describe(node) : []));
		// To fill one vessel after another is the usual way to dress a scene.
		if (!places.length || (now && !wantsBox)) continue;
		warn(`Marked as a ${was}, but now ${fate}, as the options name another container: ${listSome(places)}.`);
	}
}

function refuseBothKinds(draft: Draft, roles: Roles['roles'], label: OptionLabel): void {
	const [vessel, volume] = ['vessel', 'volume'].map((kind) => [...roles].find(([, role]) => role === kind)?.[0]);
	if (vessel === undefined || volume === undefined) return;
	const problem = `${draft.describe(vessel)} is marked as a vessel, and ${draft.describe(volume)} as a volume`;
	throw new PackError('INVALID_INPUT', `${problem}. Choose one with ${label('into')} or ${label('volume')}.`);
}
