# Every key that init leaves out, as a user would add it.
rules: { TS-02: deny, RS-03: off }
ignore: [src/api/client.ts]
shell:
  wrappers: [mise exec]
  rules:
    - {
        id: OPS-01,
        program: docker,
        subcommand: system prune,
        args: [-a],
        unless: [--filter],
        level: ask,
        message: Shared.,
        alternative: Name the image.,
      }
secrets: { allow: [0123456789abcdef] }
limits: { fileLines: 300, todoDays: 14 }
protectedPaths: [prices.csv]
memory: block
commands: { check: sh check.sh, build: make, test: sh test/run.sh }
git: { protectedBranches: [live], refuseAttribution: true }
afterEdit:
  - { paths: ["*.py"], run: "ruff format {file}", timeout: 5 }
requireTests:
  - { paths: [lib], except: [lib/index.js], test: ["test/{name}.test.js"], schema: [schema.yaml] }
suggestSkills: true
gate:
  {
    allowedPaths: [src],
    violationSeverity: warning,
    violationBudget: 1,
    maxFiles: 9,
    maxFolders: 2,
    breadthMultiplier: 3,
    requiredCommands: [make],
    protectedAreas: [db],
    sensitivePaths: [infra],
    weights: { scope: 1, validation: 2, consistency: 3, continuity: 4, performance: 5, risk: 6 },
  }
