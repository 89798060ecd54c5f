# Written by Next.js and its plugins, so no code guard reads them.
ignore: [next-env.d.ts, "public/workbox-*.js", public/mockServiceWorker.js]

# Files that agents may read and not change.
# protectedPaths: [middleware.ts, "next.config.*"]

# Refuse unescaped HTML and unchecked responses.
# rules:
#   SEC-03: error
#   TS-16: error

# Keep shared code from importing routes.
# layers:
#   - name: lib
#     paths: [./lib, ./src/lib]
#   - name: components
#     paths: [./components, ./src/components]
#     allowed_deps: [lib]
#   - name: routes
#     paths: [./app, ./pages, ./src/app, ./src/pages]
#     allowed_deps: [lib, components]
