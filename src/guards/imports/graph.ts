export interface Edge {
  from: string;
  to: string;
}

/** The edges of a shortest way from `start` to `goal`, looking out from at most `limit` nodes. */
export function shortestWay<E extends Edge>(
  start: string,
  goal: string,
  edgesOf: (node: string) => E[],
  limit: number,
): E[] | undefined {
  const reachedBy = new Map<string, E | undefined>([[start, undefined]]);
  let left = limit;
  for (const node of reachedBy.keys()) {
    if (left-- === 0 || reachedBy.has(goal)) break;
    for (const edge of edgesOf(node)) if (!reachedBy.has(edge.to)) reachedBy.set(edge.to, edge);
  }
  const way: E[] = [];
  for (let edge = reachedBy.get(goal); edge; edge = reachedBy.get(edge.from)) way.push(edge);
  return way.length > 0 ? way.reverse() : undefined;
}

/** Names the strongly connected component of each node that `starts` reach (Kosaraju's algorithm, without recursion). */
export function componentsOf(starts: string[], edgesOf: (node: string) => Edge[]): Map<string, string> {
  const sources = new Map<string, string[]>();
  const finished: string[] = [];
  const seen = new Set<string>();
  const stack = starts.map((node) => ({ node, isDone: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, isDone } = top;
    if (isDone) finished.push(node);
    if (seen.has(node)) continue;
    seen.add(node);
    stack.push({ node, isDone: true });
    for (const { to } of edgesOf(node)) {
      if (!sources.get(to)?.push(node)) sources.set(to, [node]);
      stack.push({ node: to, isDone: false });
    }
  }

  const components = new Map<string, string>();
  for (const leader of finished.reverse()) {
    const members = [leader];
    for (const node of members) {
      if (components.has(node)) continue;
      components.set(node, leader);
      for (const source of sources.get(node) ?? []) members.push(source);
    }
  }
  return components;
}
