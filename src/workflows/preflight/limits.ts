import { configuredLevel } from "../../config/config.ts";
import { matchesAny } from "../../config/globs.ts";
import type { Contract } from "../../contract/contract.ts";
import { isInScope, shownScope } from "../../contract/scope.ts";
import { groupedBy } from "../../core/group.ts";
import { plural } from "../../core/text.ts";
import { declaredLayers, layerHolding } from "../../guards/imports/layers.ts";
import { locksIn } from "../../locks/list.ts";
import { isProtected } from "../../protect/rules.ts";
import type { Constraint, Survey } from "./constraint.ts";
import { sameAsCommit, sameAsNow } from "./unchanged.ts";

// What the project's owner has declared.

export function scopeLimits({ reach, config, verifier }: Survey, contract: Contract | undefined): Constraint[] {
  const { allowedPaths, protectedAreas } = config.gate;
  const among = (test: (file: string) => boolean): string[] => (reach.isWhole ? [] : reach.all.filter(test));
  const limit = (rule: string, text: string, evidence: string[], otherwise: string[]): Constraint => {
    const verify = verifier.gate(rule) ?? verifier.vibelock(...otherwise);
    return { kind: "contract", confidence: "high", text, evidence, verify };
  };
  const found: Constraint[] = [];
  if (contract) {
    const outside = among((file) => !isInScope(contract, file));
    const beyond =
      outside.length > 0 ? ` Only the user can widen it to ${plural(outside.length, "path")} named here.` : "";
    const text = `The open contract, "${contract.task}", allows only ${shownScope(contract)}.${beyond}`;
    found.push(limit("SCOPE-01", text, outside, ["plan", "show"]));
  }
  // The merge gate needs a commit.
  if (!verifier.base) return found;
  const strays = allowedPaths.length > 0 && !contract ? among((file) => !matchesAny(allowedPaths, file)) : [];
  if (strays.length > 0)
    found.push(limit("SCOPE-02", `These lie outside gate.allowedPaths (${allowedPaths.join(", ")}).`, strays, []));
  const sensitive = reach.all.filter((file) => matchesAny(protectedAreas, file));
  if (sensitive.length > 0)
    found.push(limit("RISK-01", "A change in gate.protectedAreas needs review notes in the contract.", sensitive, []));
  return found;
}

/** `neighbours` are the files that import the paths or that they import, to which a change may spread. */
export function lockLimits({ project, reach, verifier }: Survey, neighbours: string[]): Constraint[] {
  const verify = verifier.gate("LOCK-01,LOCK-02") ?? verifier.vibelock("locks", "list");
  const inFiles = (files: string[], isNamed: boolean): Constraint[] =>
    files.flatMap((file) => {
      const evidence = locksIn(project, file)
        .filter(({ dangling }) => !dangling)
        .map(({ line, endLine, reason, kind }) => {
          const free = kind === "prompt" ? " (prompt and signature only)" : "";
          return `${file}:${line}-${endLine}${free}${reason ? ` "${reason}"` : ""}`;
        });
      const text = `Leave ${plural(evidence.length, "lock")} in ${file} intact${isNamed ? "" : ", one import away"}.`;
      return evidence.length > 0
        ? { kind: "lock", confidence: isNamed ? "high" : "medium", text, evidence, verify }
        : [];
    });
  return [...inFiles(reach.files, true), ...inFiles(neighbours, false)];
}

export function protectedLimits({ project, config, reach, verifier }: Survey, neighbours: string[]): Constraint[] {
  return config.protectedPaths.flatMap((glob): Constraint[] => {
    const covered = (file: string): boolean => isProtected({ ...config, protectedPaths: [glob] }, file);
    const named = reach.all.filter(covered);
    const evidence = [...named, ...neighbours.filter(covered)];
    if (evidence.length === 0) return [];
    return [
      {
        kind: "protected",
        confidence: named.length > 0 ? "high" : "medium",
        text: `Read but do not change ${glob}: it is in protectedPaths${named.length > 0 ? "" : ", one import away"}.`,
        evidence,
        verify: verifier.inFolder(
          project.root,
          verifier.base ? sameAsCommit(verifier.base, glob, evidence) : sameAsNow(project, evidence),
        ),
      },
    ];
  });
}

export async function layerLimits({ index, config, reach, verifier }: Survey): Promise<Constraint[]> {
  const layers = await declaredLayers(index);
  const sources = new Set(index.files());
  const code = [...reach.files.filter((file) => sources.has(file)), ...reach.planned];
  const held = code.filter((file) => configuredLevel(config, "ARCH-01", file) !== "off");
  const byLayer = groupedBy(held, (file) => layerHolding(layers, file)?.name ?? "");
  return layers.flatMap(({ name, paths, allowed_deps: allowed }): Constraint[] => {
    const barred = layers.filter((other) => other.name !== name && !allowed.includes(other.name));
    if (!byLayer.has(name) || barred.length === 0) return [];
    const may = allowed.length > 0 ? `only ${allowed.join(", ")}` : "no other layer";
    return [
      {
        kind: "layer",
        confidence: "high",
        text: `The layer ${name} (${paths.join(", ")}) may import ${may}.`,
        evidence: barred.map((other) => `not ${other.name} (${other.paths.join(", ")})`),
        verify: verifier.check("ARCH-01"),
      },
    ];
  });
}
