/** `compute`, which keeps its last answer. In a hook, the second run of a pattern is dear: V8 then compiles it anew. */
export function rememberingLast<T>(compute: (key: string) => T): (key: string) => T {
  let last: { key: string; value: T } | undefined;
  return (key) => {
    if (last?.key !== key) last = { key, value: compute(key) };
    return last.value;
  };
}
