#!/usr/bin/env bash
# Submits a scenario to Slurm as an array of shards, and a job that merges them. See docs/clusters.md.
set -euo pipefail

refuse() {
  printf '%s\n' "$1" >&2
  exit 2
}

[ $# -ge 3 ] || refuse "Usage: submit.sh SCENARIO SHARDS FOLDER [sbatch options, such as --time=2:00:00 --cpus-per-task=8]"
scenario=$1 shards=$2 folder=$3
shift 3
[[ $shards =~ ^[1-9][0-9]{0,5}$ ]] || refuse "SHARDS must be a whole number from 1, not \"$shards\"."
[ -f "$scenario" ] || refuse "The scenario $scenario is not a file."
command -v sbatch >/dev/null || refuse "There is no sbatch here. Run this on a Slurm cluster's login node."
node=$(command -v node) || refuse "There is no node here. Load Node.js first."
scripts=$(dirname -- "$(realpath -- "$0")")
darcyscope=$scripts/../dist/node/cli.js
[ -f "$darcyscope" ] || refuse "The command is not built: run npm run build in $scripts/.."

# A scenario that cannot be split is refused now, and not by every task after its wait in the queue.
"$node" "$darcyscope" run --shard "1/$shards" --json --check -- "$scenario"

folder=$(realpath --canonicalize-missing -- "$folder")
# Slurm reads the whole path of a log as a pattern.
[[ $folder != *\\* ]] || refuse "Slurm cannot write logs under $folder, which has a backslash."
logs=${folder//%/%%}/logs
mkdir -p "$folder"
if [ -e "$folder/shards.txt" ]; then
  cmp -s -- "$scenario" "$folder/scenario.json" || refuse "$folder holds the run of another scenario."
  [ "$(<"$folder/shards.txt")" = "$shards" ] || refuse "$folder holds a run in $(<"$folder/shards.txt") shards, not $shards."
else
  [ -z "$(ls -A "$folder")" ] || refuse "The folder $folder is not empty. Choose a new one."
  # Tasks may start days later, and must all read the same.
  cp -- "$scenario" "$folder/scenario.json"
  echo "$shards" >"$folder/shards.txt"
fi
mkdir -p "$folder"/{parts,checkpoints,logs}

# The shards that have no part yet, as ranges: 2,5-7.
tasks= first=
for ((index = 1; index <= shards + 1; index++)); do
  if ((index <= shards)) && [ ! -e "$folder/parts/$index.json" ]; then
    first=${first:-$index}
  elif [ -n "$first" ]; then
    tasks+=${tasks:+,}$first
    ((first == index - 1)) || tasks+=-$((index - 1))
    first=
  fi
done

after=()
if [ -n "$tasks" ]; then
  array=$(sbatch "$@" --parsable --chdir="$folder" --output="$logs/shard-%a.log" --array="$tasks" \
    "$scripts/shard.sbatch" "$shards" "$node" "$darcyscope")
  # On some sites, the cluster's name follows a semicolon.
  after=(--dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes)
  echo "Job ${array%%;*} solves shards $tasks of $shards."
fi
merge=$(sbatch "$@" --parsable --chdir="$folder" --output="$logs/merge.log" ${after[@]+"${after[@]}"} \
  "$scripts/merge.sbatch" "$node" "$darcyscope")
echo "Job ${merge%%;*} merges them into $folder/result.json."
