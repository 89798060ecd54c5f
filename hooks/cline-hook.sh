#!/bin/sh
# Cline runs one script for each event. One that was here before is now at $earlier, and still runs.
launcher=${VIBELOCK_HOME:-$HOME/.vibelock}/bin/vibelock-hook
earlier=$0{{suffix}}

if [ -x "$launcher" ]; then
  [ -f "$earlier" ] && exec "$launcher" {{source}} "$earlier"
  exec "$launcher" {{source}}
fi

echo "{{notice}}" >&2
[ -x "$earlier" ] && exec "$earlier"
# Cline does not show stderr, so the model passes the notice on, once a task.
case $0 in
  *TaskStart) echo '{"cancel":false,"contextModification":"Tell the user: {{notice}}"}' ;;
esac
