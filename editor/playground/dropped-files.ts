/** A file with its path in what was dropped, which is its name unless it came in a folder. */
export interface GivenFile {
	path: string;
	file: File;
}

export const byName = (files: Iterable<File>): GivenFile[] => [...files].map((file) => ({ path: file.name, file }));

/** The files of a drop, and those in its folders. It must be called while the event lasts. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<GivenFile[]> {
	const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
	return entries.some(({ isDirectory }) => isDirectory) ? filesIn(entries) : byName(files);
}

async function filesIn(entries: readonly FileSystemEntry[]): Promise<GivenFile[]> {
	const found: GivenFile[] = [];
	for (const entry of entries) {
		if (entry.isDirectory) found.push(...(await filesIn(await entriesOf(entry as FileSystemDirectoryEntry))));
		else found.push({ path: entry.fullPath.slice(1), file: await fileOf(entry as FileSystemFileEntry) });
	}
	return found;
}

const fileOf = (entry: FileSystemFileEntry): Promise<File> =>
	new Promise((resolve, reject) => entry.file(resolve, reject));

/** A reader gives them in batches. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
	const reader = folder.createReader();
	const entries: FileSystemEntry[] = [];
	for (;;) {
		const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
		if (!batch.length) return entries.sort((a, b) => a.name.localeCompare(b.name));
		entries.push(...batch);
	}
}
