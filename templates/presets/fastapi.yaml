# Alembic writes these, with long or empty steps.
overrides:
  - paths: ["**/alembic/versions", "**/migrations/versions"]
    rules: { SLOP-04: "off", PY-09: "off", U-16: "off" }

# Files that agents may read and not change.
# protectedPaths: [.github/workflows, alembic.ini]

# Refuse swallowed errors and queries built from text.
# rules:
#   U-17: error
#   SEC-01: error

# Models and services never import a router.
# layers:
#   - name: models
#     paths: [app/models, app/schemas]
#   - name: services
#     paths: [app/services, app/crud]
#     allowed_deps: [models]
#   - name: routers
#     paths: [app/api, app/routers]
#     allowed_deps: [models, services]
