#!/usr/bin/env bash
# Uses Weldtip as its users do, away from the checkout: installed, with a plugin of their own.
# Usage: installed_package_test.sh BUILD_FOLDER
set -euo pipefail

build=$1
tests=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..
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

# Usage: expect_text FILE TEXT...
expect_text() {
  local text
  for text in "${@:2}"; do
    grep -qF -- "$text" "$1" || fail "'$text' is not in $1"
  done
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

# A small semicircular groove in a half plane has Kt = 3.065, and a crack much longer than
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

# The template of release 0.2.0 builds as it is, and gives the same result.
cp "$tests/stored/0.2.0/my_joint.cc" .
cmake --build build >/dev/null
weldtip my_joint.prm --no-report --set "$groove/Groove radius=0.02" --set "$groove/Crack length=0" >/dev/null
expect_near output/my_joint/results.json Kt 3.065 0.001

cd ..
cp -r prefix/share/weldtip/examples .
cd examples

# Each block of C++ in the plugin page stands in an example or the template, but for its indentation.
code=$(sed 's/^ *//' ./*.cc ../prefix/share/weldtip/template/*.cc)
awk '/^```/ { file = /cpp/ ? "block" ++count : ""; next } file { sub(/^ */, ""); print >file }' \
  ../prefix/share/weldtip/doc/plugins.md
for block in block1 block*; do
  [[ -s $block && $code == *"$(<"$block")"* ]] || fail "no example has this code of plugins.md: $(<"$block")"
done

# One unit a library, and no optimisation, keep the build short.
echo "target_sources(on_deal_ii PRIVATE \"$tests/plugins/grids.cc\")" >>CMakeLists.txt
cmake -B build -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCMAKE_UNITY_BUILD=ON -DCMAKE_BUILD_TYPE=None >/dev/null
cmake --build build

# In a wide plate, the phase angle of K is the angle of the crack.
weldtip mode_mixity.prm >/dev/null
expect_near output/mode_mixity/results.json mixity 30 0.001
expect_text output/mode_mixity/report.html "Mode mixity " "The two modes" "The phase angle of K"
expect_text output/mode_mixity/modes.svg "K_II"

# Code_Aster's case SSLP101 has K_I = 21.49 for the last length, within 0.4 %.
weldtip k_series.prm >/dev/null
awk 'END { exit !(NR == 3 && $1 == 37.5 && ($2 / 21.49 - 1) ^ 2 < 0.004 ^ 2) }' output/k_series/k_series.dat ||
  fail "k_series.dat has: $(cat output/k_series/k_series.dat)"
expect_text output/k_series/report.html "K_I of 3 joints" "K_I of each joint"
expect_text output/k_series/parameters.prm "set Height = 500"
expect_refusal "Crack length" k_series.prm --set "K series/Values=10, -1"

# Code_Aster's case SSNP110, in plane strain with hardening and in plane stress without. The values are
# those of a second solver on two meshes. The cyclic J is four times its J at half the displacement.
weldtip bilinear.prm --no-report --set "Solver/Tolerance=0.005" >/dev/null
expect_near output/bilinear/results.json J 321.7 0.01
expect_near output/bilinear/results.json delta_J 368.6 0.01
weldtip bilinear.prm --no-report --set "Solver/Tolerance=0.005" --set "Material/State=plane stress" \
  --set "Material/Bilinear/Hardening=0" --set "Geometry/Mesh file/Displacements=end: free, 0.08" >/dev/null
expect_near output/bilinear/results.json J 58.02 0.01
expect_near output/bilinear/results.json delta_J 53.48 0.01

# Kirsch's small hole has Kt = 3. Whatever the hole, the divergence theorem gives a change of area of
# S W^2 (1 + nu) (1 - 2 nu) / E in plane strain.
weldtip plate_with_hole.prm --no-report --set "Geometry/Plate with hole/Hole radius=0.5" >/dev/null
expect_near output/plate_with_hole/results.json Kt 3 0.001
weldtip plate_with_hole.prm --no-report >/dev/null
expect_near output/plate_with_hole/results.json area_change 1.262136 0.00001

# The square with a slit carries the tractions of the exact field with K_I = 100, and the ring has
# Lame's hoop stress of 5/3 of its pressure.
echo "set Plugin libraries = build/libon_deal_ii.so" >grid.prm
grid=(grid.prm --no-report --output grid --set "Geometry/Model=test grid" --set)
steps="Geometry/Test grid/Steps"
for case in ":K_I 100" "refine:K_I 100" "simplices:K_I 100" "half:K_I 100" "stiffen:J 0.0220874" \
  "ring:Kt 1.66667" "ring, refine:Kt 1.66667" "ring, refine, simplices:Kt 1.66667"; do
  weldtip "${grid[@]}" "$steps=${case%:*}" >/dev/null
  read -r key value <<<"${case#*:}"
  expect_near grid/results.json "$key" "$value" 0.001
done
weldtip "${grid[@]}" "$steps=wedge, warn" >/dev/null
expect_text grid/results.json "straight crack"
expect_refusal "set GridOptions::warn" "${grid[@]}" "$steps=wedge"
expect_refusal "hanging nodes" "${grid[@]}" "$steps=hang"
expect_refusal "too far from a circular arc" "${grid[@]}" "$steps=ellipse"
expect_refusal "no boundary id 9" "${grid[@]}" "$steps=misname"

cd ..
cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
dpkg-deb --field package/weldtip_*.deb Depends | grep -o "libdeal.ii[^,]*"
dpkg-deb --extract package/weldtip_*.deb unpacked
unpacked/usr/bin/weldtip unpacked/usr/share/weldtip/prm/cookbooks/thin_from_8mm.prm --output from_deb >/dev/null
cmp output/thin_from_8mm/results.json from_deb/results.json
