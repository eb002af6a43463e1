// Draws the structure of an input: its lines, its rounds, and the ways that it takes.
import { max } from "../arithmetic.ts";
import {
  type Block,
  type Either,
  itemsIn,
  type Line,
  type LineNode,
  type Repeat,
  type RepeatNode,
  type Statement,
} from "../format.ts";
import { compareRounds, RoundChecker } from "../rounds.ts";
import { keyOf } from "../write.ts";
import { allHold } from "./conditions.ts";
import { DeadEnd, type Draft } from "./draft.ts";
import { plannedEdges } from "./edges.ts";
import { addNeeds, mostRounds, SIZE } from "./foresight.ts";
import { distinctNumbers, drawArray, drawValue } from "./items.ts";
import { FULL_SIZE } from "./options.ts";
import type { Rest } from "./sizes.ts";

export function drawBlock(draft: Draft, body: Statement[], room: number): Block {
  const block: Block = [];
  for (let index = 0; index < body.length; index++) {
    const statement = body[index];
    draft.line = statement.line;
    if (statement.kind === "line") block.push(drawLine(draft, statement, body, index, room));
    else if (statement.kind === "repeat") block.push(drawRepeat(draft, statement, room));
    else if (statement.kind === "either") block.push(...drawEither(draft, statement, room));
    else if (!allHold([statement.condition], draft.env)) throw new DeadEnd(statement.line, statement.text);
  }
  return block.slice(); // Without the spare room, which in a million rounds would be most of the memory.
}

function drawLine(draft: Draft, line: Line, body: Statement[], index: number, room: number): LineNode {
  const values = line.items.map((item, place) => {
    const rest = (): Rest => ({ items: line.items.slice(place + 1), statements: body.slice(index + 1) });
    return item.count
      ? drawArray(draft, item, item.count.at(draft.env), room, rest)
      : drawValue(draft, item, room, rest, place === line.items.length - 1);
  });
  draft.grow(line.items.length === 0 ? 1 : 0);
  return { line, values };
}

function drawRepeat(draft: Draft, repeat: Repeat, room: number): RepeatNode {
  const { env, dice, sizes, planned } = draft;
  const { body, graph, until, line } = repeat;
  const count = roundsOf(draft, repeat, room);
  const loop = { left: count, needs: addNeeds(new Map(), body, env) };
  draft.requireRoom(count * Math.max(1, Number(loop.needs.get(SIZE) ?? 0n) / 5));
  const firstVertex = graph?.least.at(env) ?? 0n;
  const vertices = Number((graph?.most.at(env) ?? 0n) - firstVertex) + 1;
  if (graph?.isConnected && count < vertices - 1)
    throw new DeadEnd(line, `${count} edges cannot connect ${vertices} vertices`);
  const edges = graph ? plannedEdges(graph, vertices, count, dice) : [];
  // Distinct rounds of one number each are a distinct array, down the page.
  const [only, ...others] = itemsIn(body);
  const isColumn = repeat.isDistinct && body.length === 1 && body[0].kind === "line" && others.length === 0 && !until;
  const column =
    isColumn && only?.type === "number" && !only.count && only.terms.length === 0 && count > 0
      ? distinctNumbers(draft, only, BigInt(count))
      : undefined;
  const checker = new RoundChecker(repeat, env);
  const refusal = (round: Block): string | undefined =>
    Array.isArray(until) && keyOf(round).split("\n", 1)[0] === until.join(" ")
      ? "a round looks like the end"
      : checker.add(round);

  const rounds: Block[] = [];
  const draw = (): Block => {
    if (column) planned.set(only, column[rounds.length]);
    const edge = edges[rounds.length];
    const flip = edge && dice.below(2);
    for (const [side, end] of graph?.ends.entries() ?? []) {
      if (edge) planned.set(end, firstVertex + BigInt(edge[side ^ flip]));
      else planned.delete(end);
    }
    return drawBlock(draft, body, Math.max(Math.min(room, 3), room / count));
  };
  sizes.open(repeat);
  sizes.looping(loop, () => {
    while (loop.left-- > 0) {
      const [items, letters] = [draft.items, draft.letters];
      rounds.push(draft.insisting(line, count, draw, refusal));
      // Rounds of full size are all alike, unless a sum holds the later ones back.
      if (rounds.length === 1 && room === FULL_SIZE && sizes.allowances.size === 0)
        draft.requireRoom(loop.left * Math.max(0, draft.items - items), BigInt(loop.left * (draft.letters - letters)));
    }
  });
  const passed = sizes.close(repeat);
  if (passed) throw new DeadEnd(passed.line, passed.text);
  if (repeat.isSorted) rounds.sort(compareRounds);
  else if (graph && dice.chance(0.7)) dice.shuffle(rounds);
  return { repeat, rounds };
}

function roundsOf(draft: Draft, repeat: Repeat, room: number): number {
  const { env, sizes } = draft;
  const { graph, body, until, line } = repeat;
  const fewest = until && graph?.isConnected ? graph.most.at(env) - graph.least.at(env) : 0n;
  const [least, most] = [max(fewest, repeat.least.at(env)), mostRounds(repeat).at(env)];
  if (least > most)
    throw new DeadEnd(
      line,
      most < 0n ? "the count is negative" : `there are ${least} rounds, where at most ${most} are possible`,
    );
  const wanted = draft.count(least, most, room, repeat === draft.plan.cases);
  return Number(
    sizes.affordable(least, wanted, room, { items: [], statements: [] }, (rounds, needs) =>
      addNeeds(needs, body, env, rounds),
    ),
  );
}

function drawEither(draft: Draft, { ways, line }: Either, room: number): Block {
  const first = draft.taste.way({ line }, ways.length);
  for (let tried = 0; ; tried++) {
    try {
      return draft.undoable(() => drawBlock(draft, ways[(first + tried) % ways.length], room));
    } catch (error) {
      if (!(error instanceof DeadEnd) || tried === ways.length - 1) throw error;
    }
  }
}
