// Finds the cheapest shapes that read all the inputs. It is a beam search that adds one line or one repeat at a time.
// The candidates for each step come from one input, and are then tried on all of them.
import { iterationStarts, lineCandidates, repeatCandidates } from "./candidates.ts";
import { Rating, type Surroundings } from "./cost.ts";
import { copyOf, isAtEnd, linesLeft, type Place, readShape, type Scalar, type Shape } from "./shape.ts";

/** The start of a block, and how far it has read each input. */
interface State {
  shapes: Shape[];
  places: Place[];
  /** The scalars that a count may use. */
  scope: Scalar[];
  cost: number;
}

/** For the top level and for each depth of repeats: the most shapes in a block, and the states kept after each step. */
const LEVELS = [
  { maxShapes: 10, beamWidth: 7 },
  { maxShapes: 6, beamWidth: 8 },
  { maxShapes: 2, beamWidth: 3 },
  { maxShapes: 1, beamWidth: 3 },
];
/** The usual shapes are tried first, because a cheap one rules out most others. */
const PASSES = [
  { maxDepth: 1, mayStartWithRepeat: false },
  { maxDepth: 2, mayStartWithRepeat: false },
  { maxDepth: 2, mayStartWithRepeat: true },
  { maxDepth: 3, mayStartWithRepeat: true },
];
const MAX_STATES_PER_PLACE = 3;
/** Hardly any shape costs less than this. */
const MIN_SHAPE_COST = 1.5;
/** The search ends when it has read about this many lines. It is not a time limit, so the result is always the same. */
const MAX_WORK = { withResult: 2_000_000, withoutResult: 4_000_000 };

export class ShapeSearch {
  private work = 0;
  private pass = PASSES[0];
  private bestCost = Infinity;

  /** The cheapest shape comes first. */
  run(starts: Place[]): Shape[][] {
    const found: State[] = [];
    for (const pass of PASSES) {
      this.pass = pass;
      // Every pass gets some work, even if an earlier one has used up all.
      this.work = Math.min(this.work, MAX_WORK.withResult * 0.9);
      found.push(...this.blocks({ shapes: [], places: starts, scope: [], cost: 0 }, undefined, 0));
    }
    const complete = found.filter(isComplete);
    return complete.sort((a, b) => a.cost - b.cost).map(({ shapes }) => shapes);
  }

  /** Returns the good blocks of every length that begin at `start`. */
  private blocks(start: State, outer: Surroundings | undefined, depth: number): State[] {
    const { maxShapes, beamWidth } = LEVELS[depth];
    const found: State[] = [];
    let beam = [start];
    for (let length = 0; length < maxShapes && beam.length > 0; length++) {
      const next = beam.flatMap((state) => this.extensions(state, { earlier: state.shapes, outer }, depth));
      const promising = next.filter((state) => !isComplete(state) && state.cost < this.bestCost + MIN_SHAPE_COST);
      const complete = best(next.filter(isComplete), MAX_STATES_PER_PLACE);
      const open = best(promising, beamWidth);
      found.push(...complete, ...open);
      beam = open.filter(({ cost }) => cost + MIN_SHAPE_COST < this.bestCost);
    }
    return found;
  }

  private extensions(state: State, where: Surroundings, depth: number): State[] {
    if (this.isOutOfWork()) return [];
    const { places, scope, shapes } = state;
    const place = places.reduce((a, b) => (linesLeft(b) > linesLeft(a) ? b : a));
    const startsBody = depth > 0 && shapes.length === 0;
    const extended = this.extendByEach(state, lineCandidates(place, scope, startsBody), where);
    if (depth < this.pass.maxDepth && (depth > 0 || shapes.length > 0 || this.pass.mayStartWithRepeat)) {
      // A body that starts with a repeat is rare, unless it is a grid.
      const innerDepth = startsBody ? LEVELS.length - 1 : depth + 1;
      for (const body of this.blocks({ shapes: [], places: [place], scope, cost: state.cost }, where, innerDepth)) {
        if (this.isOutOfWork()) break;
        const starts = iterationStarts(body.shapes, place);
        extended.push(...this.extendByEach(state, repeatCandidates(body.shapes, place, starts, scope, depth), where));
        this.work += starts[starts.length - 1] - place.line;
      }
    }
    return extended;
  }

  private extendByEach(state: State, shapes: Shape[], where: Surroundings): State[] {
    const extended = shapes.flatMap((shape) => this.extend(state, shape, where) ?? []);
    if (!where.outer) this.bestCost = Math.min(this.bestCost, ...extended.filter(isComplete).map(({ cost }) => cost));
    return extended;
  }

  private isOutOfWork(): boolean {
    return this.work > MAX_WORK[this.bestCost < Infinity ? "withResult" : "withoutResult"];
  }

  private extend(state: State, shape: Shape, where: Surroundings): State | undefined {
    const places = state.places.map(copyOf);
    const rating = new Rating(places.length);
    const fits = places.every((place) => readShape(shape, place, rating));
    const linesRead = places.reduce((sum, { line }, index) => sum + line - state.places[index].line, 0);
    this.work += 100 + 2 * linesRead;
    if (!fits || linesRead === 0) return undefined;
    const added = shape.kind === "line" ? shape.fields.filter((field) => field.kind === "scalar") : [];
    const cost = state.cost + rating.costOf(shape, where);
    return { shapes: [...state.shapes, shape], places, scope: [...state.scope, ...added], cost };
  }
}

const isComplete = ({ places }: State): boolean => places.every(isAtEnd);

/** Prefers states that are cheap and have read much, and keeps only a few that end alike at one place. */
function best(states: State[], count: number): State[] {
  const estimate = ({ cost, places }: State): number =>
    cost + 3 * Math.log2(1 + places.reduce((sum, place) => sum + Math.max(0, linesLeft(place)), 0) / places.length);
  states.sort((a, b) => estimate(a) - estimate(b));
  const statesAt = new Map<string, number>();
  const kept: State[] = [];
  for (const state of states) {
    const place = [state.shapes.at(-1)?.kind, ...state.places.map(({ line }) => line)].join();
    const earlier = statesAt.get(place) ?? 0;
    statesAt.set(place, earlier + 1);
    if (earlier < MAX_STATES_PER_PLACE) kept.push(state);
  }
  return kept.slice(0, count);
}
