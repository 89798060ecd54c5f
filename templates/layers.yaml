# Copy into vibelock.yaml and adjust the paths.
# A file belongs to the first layer that matches. It may import its own layer and those in allowed_deps.
layers:
  - name: types
    paths: [src/types, src/models]
    allowed_deps: []
  - name: config
    paths: [src/config]
    allowed_deps: [types]
  - name: repo
    paths: [src/repo, src/repositories, src/db]
    allowed_deps: [types, config]
  - name: service
    paths: [src/service, src/services]
    allowed_deps: [types, config, repo]
  - name: runtime
    paths: [src/runtime, src/server, src/api]
    allowed_deps: [types, config, repo, service]
  # The interface reaches data only through services.
  - name: ui
    paths: [src/ui, src/components, src/pages]
    allowed_deps: [types, config, service]
