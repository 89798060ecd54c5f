#!/bin/sh
# Git runs one script for each hook. One that was here before is now at $earlier, and runs first.
folder=$(dirname -- "$0")
earlier=$folder/{{name}}{{suffix}}

# Hooks often look at their own name or folder, so a shell script is read in with $0 as it was.
run_in_place() {
  VIBELOCK_CHAINED="$PWD $0" $shell -c '. "$VIBELOCK_EARLIER"' "$0" "$@"
}

# Anything else runs under its own name in a twin of this folder, made of links.
run_in_twin() (
  real=$(CDPATH='' cd -- "$folder" && pwd -P)
  twin=$(mktemp -d "$real.XXXXXX" 2>/dev/null) || exec "$earlier" "$@"
  trap 'rm -rf -- "$twin"' EXIT
  trap 'exit 130' INT TERM HUP
  echo '*' >"$twin/.gitignore"
  ln -s "$real/{{name}}{{suffix}}" "$twin/{{name}}"
  for file in "$real"/* "$real"/.[!.]*; do
    [ ! -e "$file" ] || [ -e "$twin/${file##*/}" ] || ln -s "$file" "$twin/"
  done
  "$twin/{{name}}" "$@"
  status=$?
  for file in "$twin"/* "$twin"/.[!.]*; do
    [ ! -e "$file" ] || [ -e "$real/${file##*/}" ] || [ "$file" = "$twin/.gitignore" ] || mv "$file" "$real/"
  done
  exit "$status"
)

# The earlier hook has started $0 anew, and means itself.
if [ "${VIBELOCK_CHAINED:-}" = "$PWD $0" ] && [ -f "$earlier" ]; then
  . "$earlier"
  exit
fi

{{first}}if [ -x "$earlier" ]; then
  export VIBELOCK_EARLIER="$earlier"
  shell=$(sed -n -E '1s,^#! *(.*[/ ](ba|da)?sh( +-[a-z]+)?) *$,\1,p;q' "$earlier" 2>/dev/null)
  if [ -n "$shell" ] && [ ! -L "$earlier" ] && ! grep -q BASH_SOURCE "$earlier"; then
    run_in_place "$@" || exit
  else
    run_in_twin "$@" || exit
  fi
fi

{{call}}
