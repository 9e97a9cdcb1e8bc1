# Ends a batch's processes when its host has died. $1 is the variable that they inherit, as NAME=VALUE.
# Each line of input lists the commands that are running. The input ends with "done", unless the host has died.
trap '' HUP INT QUIT TERM
exec >/dev/null 2>&1

found=
while read -r line; do
  [ "$line" = done ] && exit 0
  found=$line
done

# Each is stopped before its children are sought, so that it starts no more. A child may have cleared its environment.
stopped=
while :; do
  fresh=
  for id in $found $(grep -lszxF -e "$1" /proc/[0-9]*/environ | cut -d/ -f3); do
    case " $stopped " in *" $id "*) continue ;; esac
    kill -STOP "$id"
    stopped="$stopped $id"
    fresh="$fresh|$id"
  done
  [ -n "$fresh" ] || break
  found=$(grep -lsE "^PPid:[[:space:]]*(${fresh#|})\$" /proc/[0-9]*/status | cut -d/ -f3)
done

for id in $stopped; do kill -KILL "$id"; done
