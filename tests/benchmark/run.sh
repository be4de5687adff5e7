#!/usr/bin/env bash
# Times whole runs of Weldtip beside a peer: FreeFEM's one solve of the 8 mm joint on a ready mesh.
# Usage: run.sh WELDTIP
set -euo pipefail

weldtip=$1
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Prints the seconds and the peak kilobytes of the fastest of three runs.
measure() {
  for _ in 1 2 3; do
    /usr/bin/time -f '%e %M' -o "$scratch/usage" "$@" >/dev/null || exit
    cat "$scratch/usage"
  done | sort -n | sed -n 1p
}

cd "$here"
peer=$(measure env FF_LOADPATH=/usr/lib/freefem++ FreeFem++ -nw -v 0 freefem_joint.edp)
row() {
  echo "$2 $peer" |
    awk -v name="$1" '{ printf "%-22s %8.2f %8.0f %14.1f %16.1f\n", name, $1, $2 / 1024, $1 / $3, $2 / $4 }'
}

printf '%-22s %8s %8s %14s %16s\n' run seconds MB "time / peer's" "memory / peer's"
row "FreeFEM, one J" "$peer"
for name in t_joint thin_from_8mm weld_toe_16mm weld_toe_78mm; do
  usage=$(measure "$weldtip" "../../prm/cookbooks/$name.prm" --output "$scratch/$name")
  row "$name.prm" "$usage"
done
