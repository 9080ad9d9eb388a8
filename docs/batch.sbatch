#!/usr/bin/env bash
# Solves one shard of a batch in each task of a Slurm job array.
#
#   sbatch --array=1-16 docs/batch.sbatch RESULTS PATH... [options of yardstep batch]
#
# Task K writes RESULTS/part-K-of-N.jsonl, and carries on from there if it is requeued or submitted again.
# YARDSTEP names the command if it is not on the PATH. SHARDS gives N when only some of the tasks are submitted.
#
#SBATCH --job-name=yardstep
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1500M
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

task=${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array=1-N}
if [ $# -lt 2 ]; then
  echo "usage: sbatch --array=1-N batch.sbatch RESULTS PATH... [options]" >&2
  exit 2
fi
if [ -z "${SHARDS:-}" ] && { [ "$SLURM_ARRAY_TASK_MIN" -ne 1 ] || [ "$SLURM_ARRAY_TASK_MAX" -ne "$SLURM_ARRAY_TASK_COUNT" ]; }; then
  echo "The array is not 1-N, so set SHARDS to the number of shards." >&2
  exit 2
fi

shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
results=$1
shift
mkdir -p "$results"
exec "${YARDSTEP:-yardstep}" batch "$@" --shard "$task/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --resume --output "$results/part-$task-of-$shards.jsonl"
