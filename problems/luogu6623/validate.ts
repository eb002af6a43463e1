export function whyIllegal(input: string): string | undefined {
  const [count, ...rest] = input.trim().split(/\s+/).map(Number);
  const parents = [0, 0, ...rest.slice(count)];

  // Each walk goes up until it meets a vertex that has been visited. If that is one of its own, it has found a cycle.
  const visitedBy = new Int32Array(count + 1);
  visitedBy[1] = 1;
  for (let start = 2; start <= count; start++) {
    let vertex = start;
    for (; visitedBy[vertex] === 0; vertex = parents[vertex]) visitedBy[vertex] = start;
    if (visitedBy[vertex] === start) return `line 3: the parents form a cycle through the vertex ${vertex}`;
  }
  return undefined;
}
