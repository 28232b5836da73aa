// A listing has a line for each owner of names: "owner: name name ...".
import { readFileSync, writeFileSync } from 'node:fs';

const fileOf = (listing) => new URL(listing, import.meta.url);

const readListing = (listing) =>
  readFileSync(fileOf(listing), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => /^(.*?):(.*)$/.exec(line).slice(1))
    .map(([owner, names]) => [owner, names.split(' ').filter(Boolean)]);

/** What the listing has and `today` lacks. */
export const dropped = (listing, today) =>
  readListing(listing).flatMap(([owner, names]) =>
    owner in today ? names.filter((name) => !today[owner].includes(name)).map((name) => `${owner}: ${name}`) : owner,
  );

export function record(listing, today) {
  const gone = dropped(listing, today);
  if (gone.length > 0) throw new Error(`These were released, and must be put back first: ${gone.join('; ')}`);
  const lines = Object.entries(today).map(([owner, names]) => `${owner}: ${[...new Set(names)].join(' ')}`.trim());
  writeFileSync(fileOf(listing), `${lines.join('\n')}\n`);
}
