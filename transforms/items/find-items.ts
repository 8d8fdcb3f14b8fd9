import { PackError } from '../../src/api/errors.js';
import type { RotationRule } from '../../src/api/types.js';
import type { Draft } from '../asset/draft.js';
import { type Mark, wasContainer } from '../asset/marks.js';
import { setOldContainersAside } from '../containers/old-containers.js';
import { checkLimits } from '../geometry/check-limits.js';
import { buildModels } from '../models/build-models.js';
import { findRoles, type RoleQuery, type Roles } from '../models/roles.js';
import { describe, listSome, quote } from '../wording.js';
import { assemblyHint } from './assembly-hint.js';
import { buildItems, nameOf } from './build-items.js';
import { type Grouping, groupNodes } from './group-nodes.js';
import type { FoundItems, SkippedNode } from './item.js';
import { namedForExclusion, type Survey, surveyScene } from './survey-scene.js';
import { attachFollowers } from './ties.js';

export interface ItemQuery extends RoleQuery {
	grouping: Grouping;
	exclude: readonly string[];
	rotation: RotationRule;
	hintAtAssemblies: boolean;
}

const SKIP_REASONS: Record<SkippedNode['reason'], string> = {
	'no-triangles': 'no triangles',
	'no-area': 'no triangle with any area',
	'zero-scale': 'a scale of zero',
};

/** The items of the draft's scene, with their triangles as a viewer shows them at rest. */
export function findItems(draft: Draft, query: ItemQuery): FoundItems {
	const named = namedForExclusion(draft, query.exclude, query.label('exclude'), query.warn);
	const oldContainers = setOldContainersAside(
		draft,
		draft.inherit((node) => named.has(node) || undefined),
		query.warn,
	);
	const roles = findRoles(draft, query, new Set(oldContainers.holders));
	const survey = surveyScene(draft, new Set([...named, ...roles.roles.keys(), ...roles.displaced.keys()]), query.warn);
	const models = buildModels(draft, roles, survey.allDrawn);
	const groups = groupNodes(draft, survey, query.grouping);
	checkLimits(draft, groups);
	const { items, skipped } = buildItems(draft, groups, query.rotation, query.warn);

	const moving = new Set(items.map(({ group }) => group));
	const stuck = groups.filter((group) => !moving.has(group)).flatMap(({ anchors }) => anchors);
	if (items.length) attachFollowers(draft, survey, [...moving], query.warn);
	const anchors = new Set(
		[...moving].flatMap((group) => (group.splitsIntoInstances ? [] : [...group.anchors, ...group.followers])),
	);
	const carried = draft.inherit((node) => anchors.has(node) || undefined);
	for (const node of survey.withoutTriangles) {
		if (!carried[node])
			skipped.push({ name: nameOf(draft, node), place: draft.describe(node), reason: 'no-triangles' });
	}

	const complaints = Object.entries(SKIP_REASONS).flatMap(([reason, text]) => {
		const places = skipped.filter((entry) => entry.reason === reason).map(({ place }) => place);
		return places.length ? [`${listSome(places)} ${places.length > 1 ? 'have' : 'has'} ${text}`] : [];
	});
	if (!items.length) throw nothingToPack(draft, survey, query, complaints, models.length > 0);
	for (const complaint of complaints) query.warn(`Left in place: ${complaint}.`);
	const hint = query.hintAtAssemblies && assemblyHint(draft, survey, items);
	if (hint) query.warn(hint);

	const held = draft.walkAll().filter((node) => survey.excluded[node] || wasContainer(draft.nodes[node]));
	const inItem = new Set([...moving].flatMap(({ meshNodes }) => meshNodes));
	const role = draft.inherit((node) => roles.roles.get(node));
	const bystanders = survey.allDrawn.filter((node) => !inItem.has(node) && !role[node]);
	const roleMarks = marksOfRoles(roles, new Set(models.map(({ node }) => node)));
	return { items, skipped, fixed: [...stuck, ...held], oldContainers, models, roleMarks, bystanders };
}

/** Of nested vessels or volumes only the outermost is marked, so that each mark is one container. */
function marksOfRoles({ roles, displaced }: Roles, built: ReadonlySet<number>): Map<number, Mark> {
	const marks = new Map<number, Mark>();
	for (const [node, role] of roles) if (built.has(node) || role === 'obstacle') marks.set(node, { role });
	for (const [node, role] of displaced) if (!role) marks.set(node, { exclude: true });
	return marks;
}

function nothingToPack(
	draft: Draft,
	survey: Survey,
	{ grouping, label }: ItemQuery,
	complaints: string[],
	hasModels: boolean,
): PackError {
	const { scene } = draft.edits;
	const { scenes } = draft.asset;
	let cause = complaints.join('; ') || 'it has no mesh';
	if (grouping.by === 'name' && survey.drawn.size && !complaints.length) {
		cause = `${label('items')} ${quote(grouping.pattern)} matches no node that holds triangles`;
	} else if (!complaints.length && draft.walk().some((node) => survey.excluded[node])) {
		cause = hasModels
			? 'every mesh is excluded, or is part of a vessel, a volume or an obstacle'
			: 'every mesh is excluded';
	} else if (scenes.some(({ roots }, other) => other !== scene && roots.length)) {
		cause += `. ${label('scene')} chooses another scene`;
	}
	return new PackError(
		'NOTHING_TO_PACK',
		`Nothing to pack in ${describe('scene', scene, scenes[scene].name)}: ${cause}.`,
	);
}
