// Describes how the time of a slow solution grows.
import type { Growth } from "../stress/growth.ts";
import { indent } from "./blocks.ts";
import { table } from "./width.ts";

export function showGrowth(growth: Growth): string[] {
  const { quantities, timings } = growth;
  const [{ name }] = quantities;
  const counts = new Map(quantities.toReversed().map(({ name, value }) => [name, `${name} = ${value}`]));
  const rows = timings.map(({ size, ms }) => [`${name} = ${size}`, `${Math.round(ms)} ms`]);
  return [
    `the input has ${[...counts.values()].reverse().join(", ")}`,
    `time on smaller versions of it${counts.size > 1 ? ", with these counts in proportion" : ""}`,
    ...indent(table(rows).split("\n")),
    `growth: ${describeGrowth(growth)}`,
  ];
}

export function describeGrowth({ quantities: [{ name, value }], curve }: Growth): string {
  if (!curve) return "these times fit no simple curve";
  const formula = formulaOf(curve, name);
  const seconds = curve.msAt(value) / 1000;
  const digits = seconds < 10 ? 1 : 2;
  const time = seconds > 1e6 ? "more than a week" : `about ${Number(seconds.toPrecision(digits))} s`;
  return `about ${formula}, so ${time} at ${name} = ${value}`;
}

function formulaOf(curve: NonNullable<Growth["curve"]>, name: string): string {
  if ("base" in curve) return `${Number(curve.base.toFixed(1))}^${name}`;
  return curve.exponent === 1 ? name : `${name}^${curve.exponent}`;
}
