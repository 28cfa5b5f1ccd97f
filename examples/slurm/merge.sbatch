#!/bin/sh
#SBATCH --job-name=antshop-merge
#SBATCH --output=antshop-%j-merge.log
#SBATCH --time=00:15:00

# Merges the shards in DIR, and writes the report and DIR/result.json. Argument: DIR
set -eu
partial=$1/.result-$SLURM_JOB_ID.json
trap 'rm -f "$partial"' EXIT

antshop report "$1" --format json >"$partial"
mv "$partial" "$1/result.json"
