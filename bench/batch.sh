#!/usr/bin/env bash
# Times `yardstep batch` on random bays of 6 stacks and 4 tiers, as one file each and as one table. Needs GNU time.
#
#   bench/batch.sh [COUNT...]      by default 1000 10000 40000
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
[ $# -gt 0 ] || set -- 1000 10000 40000

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [ -z "${YARDSTEP:-}" ]; then
  dotnet build src/Yardstep.Cli --configuration Release --output "$work/bin" >"$work/build.log" || { cat "$work/build.log"; exit 1; }
  YARDSTEP=$work/bin/Yardstep.Cli
fi

# Each bay is three high, with a truck at every step. The generator is spelt out because awk's own differs between systems.
write_bays() {
  awk -v count="$1" -v folder="$2" -v table="$3" 'BEGIN {
    seed = 1
    print "bay,container,stack,tier,departure" > table
    for (bay = 1; bay <= count; bay++) {
      for (i = 1; i <= 18; i++) {
        seed = seed * 48271 % 2147483647
        j = 1 + seed % i
        departure[i] = departure[j]
        departure[j] = i
      }
      file = folder "/" bay ".csv"
      print "container,stack,tier,departure" > file
      for (i = 1; i <= 18; i++) {
        row = "c" bay "-" i "," (1 + int((i - 1) / 3)) "," (1 + (i - 1) % 3) "," departure[i]
        print row > file
        print bay "," row > table
      }
      close(file)
    }
  }'
}

echo "| Bays | Input | Proved | Seconds | Peak memory, MB |"
echo "| --- | --- | --- | --- | --- |"
for count in "$@"; do
  mkdir -p "$work/$count/files"
  write_bays "$count" "$work/$count/files" "$work/$count/table"
  for input in files table; do
    results=$work/$count/$input.jsonl
    env time -o "$work/time" -f '%e %M' "$YARDSTEP" batch "$work/$count/$input" --tiers 4 --quiet --output "$results" >/dev/null
    read -r seconds kilobytes <"$work/time"
    echo "| $count | $input | $(grep -c '"status":"optimal"' "$results") | $seconds | $((kilobytes / 1024)) |"
  done
  rm -rf "${work:?}/$count"
done
