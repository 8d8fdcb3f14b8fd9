import { PackError } from '../../src/api/errors.js';
import type { RotationRule } from '../../src/api/types.js';
import type { Draft } from '../asset/draft.js';
import { wasContainer } from '../asset/marks.js';
import { setOldContainersAside } from '../containers/old-containers.js';
import { checkLimits } from '../geometry/check-limits.js';
import type { OptionLabel } from '../options.js';
import { describe, listSome, quote } from '../wording.js';
import { assemblyHint } from './assembly-hint.js';
import { buildItems, nameOf } from './build-items.js';
import { type Grouping, groupNodes } from './group-nodes.js';
import type { FoundItems, SkippedNode } from './item.js';
import { namedForExclusion, type Survey, surveyScene } from './survey-scene.js';
import { attachFollowers } from './ties.js';

export interface ItemQuery {
	grouping: Grouping;
	exclude: readonly string[];
	rotation: RotationRule;
	hintAtAssemblies: boolean;
	warn: (message: string) => void;
	label: OptionLabel;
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
	const survey = surveyScene(draft, named, query.warn);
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
	if (!items.length) throw nothingToPack(draft, survey, query, complaints);
	for (const complaint of complaints) query.warn(`Left in place: ${complaint}.`);
	const hint = query.hintAtAssemblies && assemblyHint(draft, survey, items);
	if (hint) query.warn(hint);

	const held = draft.walkAll().filter((node) => survey.excluded[node] || wasContainer(draft.nodes[node]));
	return { items, skipped, fixed: [...stuck, ...held], oldContainers };
}

function nothingToPack(draft: Draft, survey: Survey, { grouping, label }: ItemQuery, complaints: string[]): PackError {
	const { scene } = draft.edits;
	const { scenes } = draft.asset;
	let cause = complaints.join('; ') || 'it has no mesh';
	if (grouping.by === 'name' && survey.drawn.size && !complaints.length) {
		cause = `${label('items')} ${quote(grouping.pattern)} matches no node that holds triangles`;
	} else if (!complaints.length && draft.walk().some((node) => survey.excluded[node])) {
		cause = 'every mesh is excluded';
	} else if (scenes.some(({ roots }, other) => other !== scene && roots.length)) {
		cause += `. ${label('scene')} chooses another scene`;
	}
	return new PackError(
		'NOTHING_TO_PACK',
		`Nothing to pack in ${describe('scene', scene, scenes[scene].name)}: ${cause}.`,
	);
}
