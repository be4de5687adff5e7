#!/usr/bin/env bash
# Runs clang-tidy on every source file. It spends most of its time in the headers, so the files of
# one folder are checked together, as one translation unit. Their local names must differ.
# Usage: tidy.sh BUILD JOBS FILE...
set -euo pipefail

build=$1
jobs=$2
shift 2
units=$build/tidy
rm -rf "$units"
mkdir -p "$units"

for file in "$@"; do
  echo "#include \"$PWD/$file\" // NOLINT(bugprone-suspicious-include)" >>"$units/$(dirname "$file" | tr / _).cc"
done

# The flags of one file that sees every header serve all.
mapfile -t flags < <(python3 -c '
import json, shlex, sys
entry = next(e for e in json.load(open(sys.argv[1])) if e["file"].endswith("deal_ii_syntax_test.cc"))
words = shlex.split(entry["command"])
print(*words[1:words.index("-o")], sep="\n")' "$build/compile_commands.json")
flags+=('-DSOURCE_FOLDER=""' '-DEXECUTABLE=""')

# The narrowing check of clang-tidy 14 can crash on a bit-field whose width depends on a template
# parameter, and deal.II has two. So it reads a copy of that header in which they have no width.
header=deal.II/base/geometry_info.h
original=$(c++ "${flags[@]}" -M -x c++ - <<<"#include <$header>" | grep -o "[^ ]*/$header")
mkdir -p "$units/include/$(dirname "$header")"
sed -E 's/(std::uint8_t value) : \(dim.*\);/\1;/' "$original" >"$units/include/$header"
flags=(-isystem "$units/include" "${flags[@]}")

find "$units" -name '*.cc' -printf '%s %p\n' | sort -rn | cut -d ' ' -f 2- |
  xargs -d '\n' -I {} -P "$jobs" clang-tidy --config-file=.clang-tidy --quiet {} -- "${flags[@]}" 2>&1 |
  { grep -v 'warnings\? generated' || true; }
