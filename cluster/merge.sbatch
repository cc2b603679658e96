#!/usr/bin/env bash
#SBATCH --job-name=darcyscope-merge
#SBATCH --open-mode=append
#SBATCH --requeue

# Joins the parts in the run's folder. Its arguments are the command.
set -euo pipefail
draft=result.json.$SLURM_JOB_ID.draft
trap 'rm -f "$draft"' EXIT
"$@" merge parts/*.json --json >"$draft"
sync "$draft"
mv "$draft" result.json
