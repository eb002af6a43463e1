// Describes how the time or the memory of a solution grows.
import type { Curve } from "../stress/fit.ts";
import type { Growth } from "../stress/growth.ts";
import { indent } from "./blocks.ts";
import { table } from "./width.ts";

const UNITS = { time: "ms", memory: "MiB" };

export function showGrowth(growth: Growth): string[] {
  const { resource, quantities, measurements } = growth;
  const [{ name }] = quantities;
  const counts = new Map(quantities.toReversed().map(({ name, value }) => [name, `${name} = ${value}`]));
  const rows = measurements.map(({ size, cost }) => [`${name} = ${size}`, `${Math.round(cost)} ${UNITS[resource]}`]);
  return [
    `the input has ${[...counts.values()].reverse().join(", ")}`,
    `${resource} on smaller versions of it${counts.size > 1 ? ", with these counts in proportion" : ""}`,
    ...indent(table(rows).split("\n")),
    `growth: ${describeGrowth(growth)}`,
  ];
}

export function describeGrowth({ resource, quantities: [{ name, value }], curve, fullCost = 0 }: Growth): string {
  if (!curve) return `these ${resource === "time" ? "times" : "figures"} fit no simple curve`;
  const amount = resource === "time" ? roughTime(fullCost) : roughMemory(fullCost);
  return `about ${formulaOf(curve, name)}, so ${amount} at ${name} = ${value}`;
}

function roughTime(ms: number): string {
  const seconds = ms / 1000;
  const digits = seconds < 10 ? 1 : 2;
  return seconds > 1e6 ? "more than a week" : `about ${Number(seconds.toPrecision(digits))} s`;
}

function roughMemory(mebibytes: number): string {
  return mebibytes > 2 ** 20 ? "more than a million MiB" : `about ${Number(mebibytes.toPrecision(2))} MiB`;
}

function formulaOf(curve: Curve, name: string): string {
  const operand = name.includes(" ") ? `(${name})` : name;
  if ("base" in curve) return `${Number(curve.base.toFixed(1))}^${operand}`;
  return curve.exponent === 1 ? name : `${operand}^${curve.exponent}`;
}
