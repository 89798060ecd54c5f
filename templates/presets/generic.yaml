# Files that no code guard reads. Dependencies and build output are skipped already.
# ignore: [src/legacy]

# Files that agents may read and not change.
# protectedPaths: [.github/workflows]

# A rule's level: off, note, warning, ask or error. `vibelock explain U-17` describes one.
# rules:
#   U-17: error
