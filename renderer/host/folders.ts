// A browser gives a folder as the files in it.

/** `place` is the file's path, from the name of the folder on. */
export interface Placed {
  file: File;
  place: string;
}

/** The readers look in a folder and in the folders in it, and pass over hidden files. */
function isRead(place: string): boolean {
  const [, ...inside] = place.split('/');
  return inside.length <= 2 && !inside.some((name) => /^(\.|__MACOSX)/.test(name));
}

export const placed = (files: File[]): Placed[] =>
  files.map((file) => ({ file, place: file.webkitRelativePath || file.name })).filter(({ place }) => isRead(place));

export async function filesOf(entries: FileSystemEntry[], above = ''): Promise<Placed[]> {
  const found: Placed[] = [];
  for (const entry of entries) {
    const place = above + entry.name;
    if (!isRead(place)) continue;
    if (entry.isFile) {
      found.push({ place, file: await new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail)) });
      continue;
    }
    // A reader gives a folder's entries a hundred at a time.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const more = () => new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    for (let some = await more(); some.length > 0; some = await more())
      found.push(...(await filesOf(some, `${place}/`)));
  }
  return found;
}
