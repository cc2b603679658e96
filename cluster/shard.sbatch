#!/usr/bin/env bash
#SBATCH --job-name=darcyscope-shard
#SBATCH --open-mode=append
#SBATCH --requeue

# One task of the array, in the run's folder. Its arguments are the number of shards, and then the command.
set -euo pipefail
shards=$1
shift
index=$SLURM_ARRAY_TASK_ID
part=parts/$index.json
checkpoint=checkpoints/$index.json
[ ! -e "$part" ] || exit 0

# A killed task leaves its draft behind.
rm -f "$part".*.draft
draft=$part.$SLURM_JOB_ID.draft
# Slurm signals this shell and the command together. With a trap, the shell waits until the checkpoint is saved.
trap 'exit 143' TERM
trap 'rm -f "$draft"' EXIT
"$@" run scenario.json --shard "$index/$shards" --json --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$checkpoint" --checkpoint-every "${DARCYSCOPE_CHECKPOINT_EVERY:-60}" >"$draft"
sync "$draft"
mv "$draft" "$part"
rm -f "$checkpoint"
