#!/bin/sh
# Prints the rules index, unless Claude Code has loaded the one that vibelock setup wrote.

has_index() { grep -qsF {{heading}} "$@"; }

has_index "${CLAUDE_CONFIG_DIR:-$HOME/.claude}/CLAUDE.md" && exit 0
folder=${CLAUDE_PROJECT_DIR:-$PWD}
while :; do
  has_index "$folder/CLAUDE.md" "$folder/.claude/CLAUDE.md" && exit 0
  # AGENTS.md is read where it is imported, or where no other file hides it.
  if grep -qsx '@AGENTS.md' "$folder/CLAUDE.md" ||
    ! { [ -f "$folder/CLAUDE.md" ] || [ -f "$folder/.claude/CLAUDE.md" ] || [ -f "$folder/CLAUDE.local.md" ]; }; then
    has_index "$folder/AGENTS.md" && exit 0
  fi
  [ "${folder%/*}" = "$folder" ] && break
  folder=${folder%/*}
done

printf '%s' {{index}}
