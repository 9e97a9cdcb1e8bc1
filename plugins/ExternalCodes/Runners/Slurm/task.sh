#!/bin/bash
# One task of a job array, started in its submission's folder. Users' text comes only from files, as lists of words that end in a
# zero byte, and is never parsed.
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

script=$PWD/task.sh
mapfile -d '' folders <"task-$SLURM_ARRAY_TASK_ID"
for folder in "${folders[@]}"; do
  cd -- "$folder" || continue
  read -r -d '' seconds <relia.timeout
  # At its limit, timeout kills the whole process group.
  timeout --signal=KILL "$seconds" bash "$script" run </dev/null >relia.stdout 2>relia.stderr
  ended=$?
  [[ -s relia.ending ]] || echo killed >relia.ending
  # Slurm ends a task's processes one by one. If this run was only the first of them, it must not count, and the next must not start.
  if ((ended == 143)) || [[ $(<relia.ending) == *" 143" ]]; then sleep 2; fi
  # The host sees the status whole or not at all.
  mv relia.ending relia.status
done
