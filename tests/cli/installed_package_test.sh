#!/usr/bin/env bash
# Uses Weldtip as its users do, away from the checkout: installed, with a plugin of their own.
# Usage: installed_package_test.sh BUILD_FOLDER
set -euo pipefail

build=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Usage: expect_refusal MESSAGE ARGUMENT...
expect_refusal() {
  local status=0
  weldtip "${@:2}" 2>errors || status=$?
  [[ $status == 2 ]] || fail "exit status $status for '$1'"
  grep -qF "$1" errors || fail "'$1' is not in: $(cat errors)"
}

# Usage: expect_near FILE KEY VALUE RELATIVE_TOLERANCE, for the first KEY of a results.json
expect_near() {
  awk -v key="\"$2\":" -v value="$3" -v tolerance="$4" \
    '$1 == key { found = ($2 / value - 1) ^ 2 <= tolerance ^ 2; print $0; exit } END { exit !found }' "$1" ||
    fail "$2 in $1 is not near $3"
}

cmake --install "$build" --prefix "$scratch/first place" >/dev/null
mv "first place" prefix
export PATH=$scratch/prefix/bin:$PATH
ldd prefix/bin/weldtip | grep "libweldtip" | grep -qF "$scratch/prefix" || fail "the library is not the installed one"

weldtip prefix/share/weldtip/prm/cookbooks/thin_from_8mm.prm >/dev/null
expect_near output/thin_from_8mm/results.json F_R 0.896 0.005
weldtip prefix/share/weldtip/prm/cookbooks/own_mesh.prm --validate

cp -r prefix/share/weldtip/template my_joint
cd my_joint
(($(wc -l <my_joint.cc) < 100)) || fail "the template has grown"
cmake -B build -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
cmake --build build
weldtip my_joint.prm --list-plugins | grep "grooved strip"

# A small semicircular groove in a half plane has Kt = 3.065 , and a crack much longer than
# the groove has K = 1.1215 S sqrt(pi a).
groove="Geometry/Grooved strip"
weldtip my_joint.prm --set "$groove/Groove radius=0.02" --set "$groove/Crack length=0" >/dev/null
expect_near output/my_joint/results.json Kt 3.065 0.001
weldtip my_joint.prm --set "$groove/Groove radius=0.01" --set "$groove/Crack length=0.09" >/dev/null
expect_near output/my_joint/results.json K_I 31.43 0.002

# A comparison loads the library that its joint's file names, and so does its parameters.prm.
cd ..
weldtip prefix/share/weldtip/prm/cookbooks/thin_from_8mm.prm --output compared \
  --set "Joint comparison/Target joint/Parameter file=my_joint/my_joint.prm" >/dev/null
weldtip compared/parameters.prm --output again >/dev/null
cmp compared/results.json again/results.json

cd my_joint
library="Plugin libraries"
expect_refusal "does not exist" my_joint.prm --set "$library=absent.so"
expect_refusal "cannot be loaded" my_joint.prm --set "$library=my_joint.cc"
cp build/libmy_joint.so copy.so
expect_refusal "registers 'grooved strip'" my_joint.prm --set "$library=build/libmy_joint.so, copy.so"
echo 'int nothing;' | c++ -shared -fPIC -x c++ - -o empty.so
expect_refusal "registers no plugin" my_joint.prm --set "$library=empty.so"
cmake -B other -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCMAKE_CXX_FLAGS='-DWELDTIP_INTERFACE_ID=\"other\"' >/dev/null
cmake --build other >/dev/null
expect_refusal "another version of Weldtip" my_joint.prm --set "$library=other/libmy_joint.so"

cd ..
cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
dpkg-deb --field package/weldtip_*.deb Depends | grep -o "libdeal.ii[^,]*"
dpkg-deb --extract package/weldtip_*.deb unpacked
unpacked/usr/bin/weldtip unpacked/usr/share/weldtip/prm/cookbooks/thin_from_8mm.prm --output from_deb >/dev/null
cmp output/thin_from_8mm/results.json from_deb/results.json
