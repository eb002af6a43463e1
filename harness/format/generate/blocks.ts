// Draws the structure of an input: its lines, its iterations and its alternatives.
import { max } from "../arithmetic.ts";
import type { Block, Either, Graph, LineNode, LineStatement, Repeat, RepeatNode, Statement } from "../format.ts";
import { compareIterations, IterationChecker } from "../iterations.ts";
import { lengthName } from "../magnitudes.ts";
import { iterationKey } from "../write.ts";
import type { Loop } from "./budget.ts";
import { allHold } from "./conditions.ts";
import { addStatementCosts, type Costs, SIZE } from "./costs.ts";
import { planEdges } from "./edges.ts";
import { canDrawTogether, drawArray, drawDistinctNumbers, drawValue } from "./items.ts";
import { maxIterations } from "./lookahead.ts";
import { FULL_SIZE } from "./options.ts";
import { ConstraintViolation, type GenerationState } from "./state.ts";

/** Fills `state.presetValues` before the iteration with this index is drawn. */
type Preset = (index: number) => void;

export function drawBlock(state: GenerationState, body: Statement[], size: number): Block {
  const block: Block = [];
  for (const statement of body) {
    state.line = statement.line;
    if (statement.kind === "line") block.push(drawLine(state, statement, size));
    else if (statement.kind === "repeat") block.push(drawRepeat(state, statement, size));
    else if (statement.kind === "either") block.push(...drawEither(state, statement, size));
    else if (!allHold(statement.conditions, state.env)) throw new ConstraintViolation(statement.line, statement.text);
  }
  return block.slice(); // The copy has no unused capacity, which saves most of the memory in a million iterations.
}

function drawLine(state: GenerationState, line: LineStatement, size: number): LineNode {
  const { items } = line;
  const values = items.map((item, index) => {
    const mayBeEmpty = index === items.length - 1 || item.isJoined || items[index + 1].isJoined;
    return item.count ? drawArray(state, item, size) : drawValue(state, item, size, mayBeEmpty);
  });
  state.recordDrawn(items.length === 0 ? 1 : 0);
  return { line, values };
}

function drawRepeat(state: GenerationState, repeat: Repeat, size: number): RepeatNode {
  const { kind, analysis } = state;
  const graph = kind ? analysis.roles.graphs.get(repeat) : repeat.graph;
  const isOverCases = repeat === analysis.caseRepeat;
  const count = drawIterationCount(state, repeat, size);
  const costs = addStatementCosts(new Map(), repeat.body, state.env);
  // If the first of many distinct words took all that a sum allows, the rest would be too short to differ.
  const sharesEvenly = kind !== undefined && repeat.isDistinct;
  const loop = { count, remaining: count, costs, isOverCases, sharesEvenly };
  const iterationSize = Number(costs.get(SIZE) ?? 0n);
  state.checkCapacity(count * Math.max(1, iterationSize / 5));
  const preset = graph ? presetEdges(state, repeat, graph, count) : presetDistinctNumbers(state, repeat, count);
  state.budget.openSums(repeat);
  const iterations = drawIterations(state, repeat, loop, size, preset);
  if (isOverCases) state.roomForCases = Math.min(state.roomForCases, count * state.budget.timesThatFit(repeat));
  const broken = state.budget.closeSums(repeat);
  if (broken) throw new ConstraintViolation(broken.line, broken.text);
  if (repeat.isSorted) iterations.sort(compareIterations);
  else if (graph && !kind && state.random.chance(0.7)) state.random.shuffle(iterations);
  return { repeat, iterations };
}

function drawIterationCount(state: GenerationState, repeat: Repeat, size: number): number {
  const { env } = state;
  const { graph, body, until, line } = repeat;
  const minEdges = until && graph?.isConnected ? graph.upper.evaluate(env) - graph.lower.evaluate(env) : 0n;
  const least = max(minEdges, repeat.lower.evaluate(env));
  const most = maxIterations(repeat).evaluate(env);
  const limitName = until ? lengthName(repeat) : undefined;
  const [lower, upper] = state.limited(limitName, least, most);
  if (upper < 0n) throw new ConstraintViolation(line, "the count is negative");
  if (lower > upper) throw new ConstraintViolation(line, `${lower} iterations are needed, but only ${upper} can exist`);
  const target = state.drawCount(lower, upper, size, repeat === state.analysis.caseRepeat);
  const costsWith = (count: bigint): Costs => addStatementCosts(new Map(), body, env, count);
  return Number(state.budget.largestFitting(lower, target, size, costsWith));
}

function presetEdges(state: GenerationState, repeat: Repeat, graph: Graph, count: number): Preset {
  const { env, random, presetValues, kind, distribution } = state;
  const firstVertex = graph.lower.evaluate(env);
  const vertices = Number(graph.upper.evaluate(env) - firstVertex) + 1;
  if (graph.isConnected && count < vertices - 1)
    throw new ConstraintViolation(repeat.line, `${count} edges cannot connect ${vertices} vertices`);
  const edges = planEdges(graph, vertices, count, random, kind?.graphs);
  const keepsDirection = kind !== undefined && kind.graphs !== "random" && kind.graphs !== "star";
  return (index) => {
    const edge = edges[index];
    // The format demands nothing of a graph that it only suggests, so an edge that breaks a condition is replaced.
    if (!edge || (distribution.isUniform && !repeat.graph)) {
      for (const endpoint of graph.endpoints) presetValues.delete(endpoint);
      return;
    }
    const flip = keepsDirection && !distribution.isUniform ? 0 : random.below(2);
    for (const [side, endpoint] of graph.endpoints.entries())
      presetValues.set(endpoint, firstVertex + BigInt(edge[side ^ flip]));
  };
}

/** Distinct iterations that have one number each are drawn together, like a distinct array. */
function presetDistinctNumbers(state: GenerationState, repeat: Repeat, count: number): Preset | undefined {
  const { isDistinct, until, body } = repeat;
  if (!isDistinct || until || count === 0 || body.length !== 1 || body[0].kind !== "line") return undefined;
  const [item, ...others] = body[0].items;
  if (!item || others.length > 0 || item.count || !canDrawTogether(state, item)) return undefined;
  const numbers = drawDistinctNumbers(state, item, BigInt(count));
  return (index) => state.presetValues.set(item, numbers[index]);
}

function drawIterations(state: GenerationState, repeat: Repeat, loop: Loop, size: number, preset?: Preset): Block[] {
  const { body, until, line } = repeat;
  const { count } = loop;
  const checker = new IterationChecker(repeat, state.env);
  const iterations: Block[] = [];
  const draw = (): Block => {
    preset?.(iterations.length);
    const iterationSize = Math.max(Math.min(size, 3), size / count);
    return drawBlock(state, body, iterationSize);
  };
  const validate = (iteration: Block): string | undefined => {
    if (Array.isArray(until)) {
      const [firstLine] = iterationKey(iteration).split("\n", 1);
      if (firstLine === until.join(" ")) return "an iteration starts with the line that ends the repeat";
    }
    return checker.add(iteration);
  };
  state.budget.runLoop(loop, () => {
    const { itemCount, letterCount } = state;
    iterations.push(state.drawWithRetries(line, count, draw, validate));
    // Without a sum, all full-size iterations are about equally large, so the first one predicts the total.
    if (iterations.length === 1 && size === FULL_SIZE && state.budget.remaining.size === 0) {
      const items = Math.max(0, state.itemCount - itemCount);
      const letters = state.letterCount - letterCount;
      state.checkCapacity(loop.remaining * items, BigInt(loop.remaining * letters));
    }
  });
  return iterations;
}

function drawEither(state: GenerationState, { alternatives, line }: Either, size: number): Block {
  const first = state.distribution.choiceIndex(line, alternatives.length);
  for (let tried = 0; ; tried++) {
    const alternative = alternatives[(first + tried) % alternatives.length];
    try {
      return state.withRollback(() => drawBlock(state, alternative, size));
    } catch (error) {
      if (!(error instanceof ConstraintViolation) || tried === alternatives.length - 1) throw error;
    }
  }
}
