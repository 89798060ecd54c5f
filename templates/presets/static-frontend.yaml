# Site generators' output, which no code guard reads. Add any library that you copied in.
ignore: [/_site, /.astro, /storybook-static]

# Files that agents may read and not change.
# protectedPaths: [CNAME, _headers, _redirects]

# Refuse unescaped HTML and strings run as code.
# rules:
#   SEC-03: error
#   TS-17: error
