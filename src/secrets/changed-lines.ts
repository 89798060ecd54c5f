/** The lines of `after` from its first difference from `before` to its last. */
export function changedLines(before: string, after: string): string {
  const most = Math.min(before.length, after.length);
  const head = longest(most, (length) => before.slice(0, length) === after.slice(0, length));
  const tail = longest(most - head, (length) => before.slice(-length) === after.slice(-length));
  const start = head === 0 ? 0 : after.lastIndexOf("\n", head - 1) + 1;
  const end = after.indexOf("\n", after.length - tail);
  return after.slice(start, end < 0 ? undefined : end);
}

/** By bisection: comparing slices is native, while a loop over characters would run in the interpreter. */
function longest(most: number, agrees: (length: number) => boolean): number {
  let low = 0;
  for (let high = most; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if (agrees(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
