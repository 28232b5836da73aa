// The starts of usmpca, and its search for the fewest loadings that clear a benchmark.
import { InputError } from '../../api/errors.ts';
import { counted, formatPercent } from '../../api/words.ts';
import { DenseMatrix } from '../../numeric/dense.ts';
import { scope, uninitialised } from '../../numeric/heap.ts';
import type { Stopping } from '../../numeric/proximal-gradient.ts';
import { qr } from '../../numeric/qr.ts';
import type { Random } from '../../numeric/random.ts';
import { tabulate } from '../../numeric/sequences.ts';
import { total } from '../../numeric/statistics.ts';
import { truncatedSvd } from '../../numeric/svd.ts';
import { varimax } from '../../numeric/varimax.ts';
import { dot, scale } from '../../numeric/vector.ts';
import type { Block } from '../input.ts';
import { forComponent } from '../shared-params.ts';
import { fewerRows } from './regression-form.ts';
import { type Solution, SparseMatrixPca } from './sparse-matrix-pca.ts';

export interface Request extends Stopping {
  components: number;
  nonzeros: number | number[] | null;
  totalNonzeros: number | null;
  benchmark: number | null;
}

/** With nothing set, the benchmark is this share of what PCA explains. */
const DEFAULT_SHARE = 0.9;
/** A start that collapses is drawn again, this many times at most. */
const DRAWS = 10;
/** How many of the best solutions are carried to a neighbouring count. */
const CARRIED = 10;

/** The distinct solutions, best first. */
export const ranked = (solutions: (Solution | null)[]): Solution[] =>
  solutions
    .filter((solution) => solution !== null)
    .sort((a, b) => b.explained - a.explained)
    .filter((solution, k, all) => k === 0 || all[k - 1].explained - solution.explained > 1e-6);

export class UsmpcaSearch {
  readonly problem: SparseMatrixPca;
  /** Eigenvectors times the roots of their eigenvalues. */
  readonly principal: DenseMatrix;
  private readonly rotated: DenseMatrix;
  private readonly request: Request;

  constructor(block: Block, request: Request) {
    // With the divisor that standardising uses, a loading of standardised data is a correlation.
    const [x, divisor] = [fewerRows(block.x), block.covariance ? 1 : block.x.rows - 1];
    const { values, v } = truncatedSvd(x, request.components);
    v.columns().forEach((column, k) => scale(values[k] / Math.sqrt(divisor), column));
    this.problem = new SparseMatrixPca(x, divisor, v.cols);
    this.principal = v;
    this.rotated = DenseMatrix.from(v);
    this.request = request;
    varimax(this.rotated);
  }

  /** Null when the count is to be searched for. */
  askedCount(): number | null {
    const { nonzeros, totalNonzeros } = this.request;
    if (nonzeros === null) return totalNonzeros;
    return total(tabulate(this.principal.cols, (k) => forComponent(nonzeros, k)));
  }

  benchmark(): number {
    const most = dot(this.principal.values, this.principal.values) / this.problem.trace;
    const benchmark = this.request.benchmark ?? DEFAULT_SHARE * most;
    if (benchmark <= most * (1 + 1e-12)) return benchmark;
    throw new InputError(
      `In usmpca, the benchmark is above the ${formatPercent(most, 2)} that ordinary PCA explains with every variable ` +
        `and ${counted(this.principal.cols, 'component')}. Lower it, or ask for more components.`,
    );
  }

  private startsFrom(solutions: Solution[]): DenseMatrix[] {
    return [...solutions.slice(0, CARRIED).map((each) => this.problem.loadingsOf(each)), this.rotated, this.principal];
  }

  /** The solutions at this count from these at another count, from PCA and from its varimax rotation. */
  carry(solutions: Solution[], count: number): Solution[] {
    return scope(() =>
      ranked(this.startsFrom(solutions).map((start) => this.problem.solve(start, count, this.request))),
    );
  }

  /** The first of those to clear the benchmark, taken no further than that. */
  private clearing(solutions: Solution[], count: number): Solution | null {
    const benchmark = this.benchmark();
    return scope(() => {
      for (const start of count < this.principal.cols ? [] : this.startsFrom(solutions)) {
        const found = this.problem.solve(start, count, this.request, benchmark);
        if (found && found.explained >= benchmark) return found;
      }
      return null;
    });
  }

  /** A count that clears the benchmark, by bisection from the two fixed starts. More starts may need fewer. */
  roughCount(): number {
    let [low, high] = [this.principal.cols - 1, this.principal.values.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.clearing([], middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  /** Steps down from the solutions at the rough count, until one loading fewer does not clear the benchmark. */
  fewest(found: Solution[]): Solution[] {
    const solutions = found[0]?.explained >= this.benchmark() ? found : this.carry(found, this.roughCount());
    let [best] = solutions;
    for (let step = 1; solutions.length > 0 && step >= 1;) {
      const fewer = this.clearing([best, ...solutions.filter((each) => each !== best)], best.places.length - step);
      if (fewer) [best, step] = [fewer, 2 * step];
      else step = Math.floor(step / 2);
    }
    return best === solutions[0] ? solutions : this.carry([best, ...solutions], best.places.length);
  }

  /** PCA, its varimax rotation, and then random rotations of it in turn with normal noise. */
  start(random: Random, index: number, count: number): Solution | null {
    const { problem, principal, rotated, request } = this;
    const noise = (rows: number): DenseMatrix => {
      const values = uninitialised(rows * principal.cols);
      for (let at = 0; at < values.length; at++) values[at] = random.normal();
      return new DenseMatrix(rows, principal.cols, values);
    };
    const drawn = (): DenseMatrix =>
      index % 2 === 0 ? principal.times(qr(noise(principal.cols)).q) : noise(principal.rows);
    let found = index < 2 ? problem.solve([principal, rotated][index], count, request) : null;
    for (let draw = 0; !found && draw < DRAWS; draw++) found = scope(() => problem.solve(drawn(), count, request));
    return found;
  }
}
