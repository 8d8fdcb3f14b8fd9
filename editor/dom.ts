type Child = Node | string | false | undefined;

/** Builds an element. Strings become text nodes, so no name from a file is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
	tag: Tag,
	properties: Partial<HTMLElementTagNameMap[Tag]> = {},
	...children: Child[]
): HTMLElementTagNameMap[Tag] {
	const made = Object.assign(document.createElement(tag), properties);
	for (const child of children) if (child) made.append(child);
	return made;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
