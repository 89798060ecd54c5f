/*
 * Most of a hook's time goes into loading code, so what few commands need is loaded when one does. The reader is
 * synchronous and has no side effects: it stops where it misses a module, and starts again once that is there.
 */

class NotLoaded {
  readonly loading: Promise<void>;

  constructor(loading: Promise<void>) {
    this.loading = loading;
  }
}

/** A getter for a module. Call it only below `withModules`. */
export function lazy<Module>(load: () => Promise<Module>): () => Module {
  let module: Module | undefined;
  const fill = async (): Promise<void> => {
    module = await load();
  };
  return () => {
    if (module === undefined) throw new NotLoaded(fill());
    return module;
  };
}

export async function withModules<Result>(work: () => Result): Promise<Result> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await error.loading;
    }
  }
}
