#!/bin/sh
# Starts the installed vibelock. It uses only shell built-ins, as hooks may run with next to no PATH.
# Installed hook commands read it with `.`, so it must never return.

[ -n "${VIBELOCK_HOME:-}" ] || VIBELOCK_HOME={{home}}
export VIBELOCK_HOME
script=$VIBELOCK_HOME/runtime/{{runtime}}/dist/{{entry}}.cjs
node={{node}}

# A hook that cannot start says so in its host's way, and lets the call go on.
give_up() {
  notice="vibelock could not start, so its guards are off: $1. Run vibelock setup again."
  echo "$notice" >&2
  [ {{entry}} = hook ] || exit 2
  case $2 in
    claude-code* | codex* | gemini*) echo "{\"systemMessage\":\"$notice\"}" ;;
    cursor*) echo "{\"user_message\":\"$notice\"}" ;;
    copilot*) echo "{\"type\":\"progress\",\"message\":\"$notice\"}" ;;
    cline*) echo "{\"cancel\":false,\"contextModification\":\"Tell the user: $notice\"}" ;;
  esac
  exit 0
}

[ -f "$script" ] || give_up "its runtime is missing" "$1"
[ -x "$node" ] && exec "$node" {{options}}"$script" "$@"

# The Node that ran setup is gone, most likely upgraded. Any recent one will do: the native modules use Node-API.
# Left to itself, zsh stops at a pattern that matches nothing.
[ -z "${ZSH_VERSION:-}" ] || emulate sh
for node in "$(command -v node)" \
  "${NVM_DIR:-$HOME/.nvm}"/versions/node/*/bin/node \
  "${node%/*/bin/node}"/*/bin/node \
  "$HOME"/.local/share/fnm/node-versions/*/installation/bin/node \
  "$HOME/Library/Application Support"/fnm/node-versions/*/installation/bin/node \
  "$HOME"/.volta/tools/image/node/*/bin/node \
  "$HOME"/.asdf/installs/nodejs/*/bin/node \
  "$HOME"/.local/share/mise/installs/node/*/bin/node \
  /opt/homebrew/bin/node /usr/local/bin/node /usr/bin/node; do
  [ -f "$node" ] || continue
  case $("$node" --version 2>/dev/null </dev/null) in
    v20.19.* | v20.[2-9][0-9].* | v2[2-9].* | v[3-9][0-9].*) exec "$node" "$script" "$@" ;;
  esac
done
give_up "no Node 20.19 or later was found" "$1"
