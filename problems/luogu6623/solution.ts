import { MergeableBinaryTrie, solve } from "triekit";

const MOST = 525_010;
/** A value plus a distance can pass 2^20. */
const BITS = 21;

/** Lists the vertices below the root 1 depth first, each before its children. A path is too deep for a recursion. */
function preorder(parents: Int32Array): number[] {
  const firstChild = new Int32Array(parents.length);
  const nextSibling = new Int32Array(parents.length);
  for (let vertex = 2; vertex < parents.length; vertex++) {
    nextSibling[vertex] = firstChild[parents[vertex]];
    firstChild[parents[vertex]] = vertex;
  }
  const order: number[] = [];
  const stack = [1];
  for (let vertex = stack.pop(); vertex !== undefined; vertex = stack.pop()) {
    order.push(vertex);
    for (let child = firstChild[vertex]; child !== 0; child = nextSibling[child]) stack.push(child);
  }
  return order;
}

// Each vertex has the set of value + distance over its subtree. Seen from the parent, every distance is 1 more.
solve((input, output) => {
  const count = input.line().integer("the number of vertices", 1, MOST);
  const values = new Int32Array(count + 1);
  const parents = new Int32Array(count + 1);
  for (let vertex = 1; vertex <= count; vertex++) values[vertex] = input.integer("a value", 1, MOST);
  for (let vertex = 2; vertex <= count; vertex++) parents[vertex] = input.integer("a parent", 1, count);
  const order = preorder(parents);
  if (order.length < count) input.refuse("the parents of a tree with the root 1", "a cycle");

  // This order finishes one subtree before it starts the next, so the nodes that a merge needs are still in the cache.
  const sets = new MergeableBinaryTrie(count + 1, BITS);
  let sum = 0;
  for (const vertex of order.reverse()) {
    sets.add(vertex, values[vertex]);
    sum += sets.xorOfAll(vertex);
    sets.increment(vertex);
    sets.merge(parents[vertex], vertex);
  }
  output.line(sum);
});
