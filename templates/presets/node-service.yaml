# Migrations and seeds report their progress, and repeat each other.
overrides:
  - paths: [migrations, seeds, seeders, "prisma/seed.*"]
    rules: { SLOP-01: "off", DUP-01: "off" }

# Files that agents may read and not change.
# protectedPaths: [.github/workflows, "openapi.*"]

# Refuse swallowed errors and promises that nothing handles.
# rules:
#   U-17: error
#   TS-02: error

# Routes reach data only through services. `vibelock template layers` has a fuller set.
# layers:
#   - name: data
#     paths: [src/db, src/repositories]
#   - name: services
#     paths: [src/services]
#     allowed_deps: [data]
#   - name: routes
#     paths: [src/routes, src/controllers]
#     allowed_deps: [services]
