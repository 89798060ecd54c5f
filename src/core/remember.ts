/**
 * `compute`, which keeps its last answer. V8 compiles a pattern a second time when it runs a second time, which costs a
 * hook more than the match.
 */
export function rememberingLast<T>(compute: (key: string) => T): (key: string) => T {
  let last: { key: string; value: T } | undefined;
  return (key) => {
    if (last?.key !== key) last = { key, value: compute(key) };
    return last.value;
  };
}
