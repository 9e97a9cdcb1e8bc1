#!/bin/bash
# One task of a job array, started in its submission's folder. Users' text comes only from files, as lists of words that end in a
# zero byte, and is never parsed. $1 is the seconds that a file may take to show, and $2 is "requeue" if the task may start again.
set -u

if [[ ${1:-} == run ]]; then
  for ((index = 0; ; index++)); do
    [[ -f relia.words-$index ]] || break
    mapfile -d '' words <"relia.words-$index"
    mapfile -d '' variables <"relia.variables-$index"
    mapfile -d '' codes <"relia.codes-$index"
    (
      for variable in "${variables[@]}"; do export -- "${variable?}"; done
      exec -- "${words[@]}"
    )
    code=$?
    ending="$index $code"
    [[ " ${codes[*]} " == *" $code "* ]] || break
  done
  echo "$ending" >relia.ending
  exit 0
fi

home=$PWD
delay=$1
requeue=$2

# What the host has written may show late here.
await() {
  until [[ -s $1 ]]; do
    ((SECONDS < delay)) || return 1
    sleep 1
  done
}

# A run must start from its inputs alone, also after it was cut short. $1 is where a copy of them is kept.
refresh() {
  if [[ -d $1 ]]; then
    find . -mindepth 1 -delete && cp -a -- "$1/." .
  elif [[ -e relia.stdout ]]; then
    return 1
  elif [[ $requeue == requeue ]]; then
    rm -rf -- "$1.tmp" && cp -a -- . "$1.tmp" && mv -- "$1.tmp" "$1"
  fi
}

run() {
  local seconds started=$SECONDS ended
  read -r -d '' seconds <relia.timeout
  # At its limit, timeout kills the whole process group.
  timeout --signal=KILL "$seconds" bash "$home/task.sh" run </dev/null >relia.stdout 2>relia.stderr
  ended=$?
  [[ -s relia.ending ]] || echo "killed-after $((SECONDS - started))" >relia.ending
  # Slurm ends a task's processes one by one. If this run was only the first of them, it must not count, and the next must not start.
  if ((ended == 143)) || [[ $(<relia.ending) == *" 143" ]]; then sleep 2; fi
}

await "task-$SLURM_ARRAY_TASK_ID"
mapfile -d '' folders <"task-$SLURM_ARRAY_TASK_ID"
for place in "${!folders[@]}"; do
  folder=${folders[place]}
  inputs=$home/inputs-$SLURM_ARRAY_TASK_ID-$place
  [[ -e $inputs.done ]] && continue
  [[ -d $inputs ]] || await "$folder/relia.timeout" || continue
  cd -- "$folder" || continue
  [[ -e relia.status ]] && continue
  if refresh "$inputs"; then run; else echo spoilt >relia.ending; fi
  # The host sees the status whole or not at all, and learns from it which files to wait for.
  find . -type f ! -name relia.ending ! -name '.nfs*' -printf '%s %P\0' >>relia.ending
  mv relia.ending relia.status
  if [[ $requeue == requeue ]]; then : >"$inputs.done" && rm -rf -- "$inputs"; fi
done
exit 0
