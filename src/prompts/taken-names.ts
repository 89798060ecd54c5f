import { attempt } from "../core/errors.ts";
import type { Site } from "../hosts/installer.ts";

const NAME = /^name\s*[:=]\s*["']?([\w-]+)["']?\s*$/m;

/** Hosts know a subagent by the `name` inside its file, so one of the user's in `folder` can clash under any file name. */
export function takenNames(folder: string): (name: string) => (site: Site) => boolean {
  let names: (string | undefined)[] | undefined;
  return (name) => (site) => {
    names ??= [...site.pristine.filesIn(folder)].map((file) => nameIn(site, file));
    return names.includes(name);
  };
}

function nameIn({ pristine }: Site, file: string): string | undefined {
  if (!/\.(?:md|toml|ya?ml)$/.test(file)) return undefined;
  return NAME.exec(attempt(() => pristine.text(file)) ?? "")?.[1];
}
