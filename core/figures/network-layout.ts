// Places nodes so that their distances follow the paths between them: stress, minimised pair by pair (Zheng, Pawar and
// Goodman, 2019). It uses only exactly rounded arithmetic and a fixed sequence, so a network always looks the same.

export interface Spring {
  from: number;
  to: number;
  length: number;
}

export interface Place {
  x: number;
  y: number;
}

const ROUNDS = 60;
const COOLING = 0.88;

function pathLengths(count: number, springs: Spring[]): number[][] {
  const lengths = Array.from({ length: count }, () => new Array<number>(count).fill(Infinity));
  for (const { from, to, length } of springs) lengths[from][to] = lengths[to][from] = length;
  for (let via = 0; via < count; via++) {
    for (const row of lengths) for (let j = 0; j < count; j++) row[j] = Math.min(row[j], row[via] + lengths[via][j]);
  }
  return lengths;
}

/** Turned so that the longer side lies across the page. */
function levelled(places: Place[]): Place[] {
  const mean = (value: (place: Place) => number): number =>
    places.reduce((sum, each) => sum + value(each), 0) / places.length;
  const [x0, y0] = [mean(({ x }) => x), mean(({ y }) => y)];
  const half = mean(({ x, y }) => (x - x0) * (x - x0) - (y - y0) * (y - y0)) / 2;
  const cross = mean(({ x, y }) => (x - x0) * (y - y0));
  const along = half + Math.sqrt(half * half + cross * cross);
  const length = Math.sqrt(along * along + cross * cross);
  const [c, s] = length > 0 ? [along / length, cross / length] : [0, 1];
  return places.map(({ x, y }) => ({ x: c * (x - x0) + s * (y - y0), y: c * (y - y0) - s * (x - x0) }));
}

export function layOut(count: number, springs: Spring[]): Place[] {
  let state = 1;
  // The minimal standard generator of Park and Miller (1988).
  const uniform = (): number => (state = (state * 16807) % 2147483647) / 2147483647;
  const span = Math.sqrt(count);
  const places = Array.from({ length: count }, () => ({ x: span * uniform(), y: span * uniform() }));
  const pairs = pathLengths(count, springs).flatMap((row, i) =>
    // Nodes that no path joins keep a distance at which the pieces lie side by side.
    row
      .slice(0, i)
      .map((length, j) => ({ a: places[i], b: places[j], length: length < Infinity ? length : 1 + span / 2 })),
  );
  for (let round = 0, rate = count; round < ROUNDS; round++, rate *= COOLING) {
    for (let k = pairs.length - 1; k >= 0; k--) {
      const other = Math.floor(uniform() * (k + 1));
      [pairs[k], pairs[other]] = [pairs[other], pairs[k]];
      const { a, b, length } = pairs[k];
      const [dx, dy] = [a.x - b.x, a.y - b.y];
      const apart = Math.sqrt(dx * dx + dy * dy) || length;
      const share = (Math.min(1, rate / (length * length)) * (apart - length)) / (2 * apart);
      [a.x, a.y, b.x, b.y] = [a.x - share * dx, a.y - share * dy, b.x + share * dx, b.y + share * dy];
    }
  }
  return levelled(places);
}
