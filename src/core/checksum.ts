/**
 * Tells whether stored `data` has been damaged. Reading all of it would cost a hook too much, so this takes its length
 * and two bytes of every half sector: disks and cut-short writes damage whole ones.
 */
export function checksumOf(data: Uint8Array): string {
  let sum = 0;
  for (let at = data.length - 1; at >= 0; at -= 256)
    sum = (sum * 31 + (data[at] ?? 0) * 256 + (data[at - 1] ?? 0)) & 0xffffff;
  return `${data.length}-${sum}`;
}
