/** Gives the line, counted from 1, that holds an offset. It reads the text once, and only as far as it is asked. */
export function lineFinder(text: string): (offset: number) => number {
  const ends: number[] = [];
  let next = text.indexOf("\n");
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf("\n", next + 1)) ends.push(next);
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((ends[middle] ?? offset) < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}
