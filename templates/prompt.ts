/**
 * Locks the prompt and the signature of a class or a member. An agent may rewrite the body to satisfy them.
 * It does nothing at run time, with standard or experimental decorators: vibelock reads it from the source.
 */
export function prompt(_text: string): (...target: unknown[]) => void {
  return () => {};
}
