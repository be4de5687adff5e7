#include "support/mesh_files.h"

namespace weldtip::tests {
namespace {

void expect_refusal(const Outcome &outcome, const std::string &cause) {
  EXPECT_EQ(outcome.status, 2) << cause;
  EXPECT_THAT(outcome.errors, HasSubstr(cause));
  EXPECT_TRUE(outcome.files.empty());
}

TEST(BadMesh, WrongConditionsAreNamed) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"Supports=jaws: y", "unrestrained"},
      {"Supports=jaw: y", "Use one of: anchor, jaws, left, right, web_end"},
      {"Supports=jaws: z", "cannot be held"},
      {"Supports=jaws y", "Write 'name: values'"},
      {"Tractions=web_end: 57.75", "Write 'web_end: X, Y'"},
      {"Tractions=web_end: 57,75", "decimal points"},
      {"Tractions=web_end: 0, 0", "The load is zero"},
      {"Supports=jaws: y; web_end: y; anchor: x", "No load strains the body"},
      {"Tips=anchor", "no crack that ends at 'anchor'"},
      {"Materials=web: 206000, 0.5, 235", "out of range"},
      {"Symmetry planes=jaws", "not straight"},
      {"Toes=jaws: 0", "is zero"},
      {"File=absent.msh", "No such file"},
      {"File=joint.stl", "Name a .geo, .msh or .inp file"}};
  for (const auto &[text, cause] : faults)
    expect_refusal(
        run_mesh(source("meshes/t_joint_triangles.msh"), t_joint_conditions({mesh(text)})), cause);
}

TEST(BadMesh, TruncatedFileIsRefusedWhereverItEnds) {
  const Scratch scratch;
  for (const std::string name : {"t_joint_triangles.msh", "t_joint.inp", "t_joint_triangles.geo"}) {
    const std::string whole = read_file(source("meshes/" + name));
    // An Abaqus file ends with sets that this joint does not need.
    const std::size_t needed = std::min(whole.find("*NSET,NSET=anchor"), whole.size() - 4);
    for (std::size_t part = 0; part <= 20; ++part) {
      const Outcome outcome =
          run_mesh(scratch.write(name, whole.substr(0, needed * part / 20)), t_joint_conditions());
      EXPECT_EQ(outcome.status, 2) << name << " " << part << outcome.errors;
    }
  }
  expect_refusal(
      run_mesh(scratch.write("cut.msh",
                             read_file(source("meshes/t_joint_triangles.msh")).substr(0, 5000)),
               {}),
      "truncated");
}

TEST(BadMesh, FaultyAbaqusFilesAreNamed) {
  const std::string nodes = "*NODE\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n";
  const std::vector<std::pair<std::string, std::string>> faults{
      {nodes + "*ELEMENT, TYPE=CPE4\n9, 1, 2, 4, 3\n", "Element 9 is inverted"},
      {nodes + "*ELEMENT, TYPE=CPE3\n8, 1, 2, 3\n9, 1, 2, 4\n", "Elements 8 and 9 overlap"},
      {nodes + "*ELEMENT, TYPE=CPE4\n9, 1, 2, 3, 5\n*STEP\n", "the node 5"},
      {nodes + "*ELEMENT, TYPE=CPE4\n9, 1, 2", "truncated"},
      {nodes + "*ELEMENT, TYPE=CPE3\n9, 1, 2, 3\n", "truncated"},
      {nodes + "*ELEMENT, TYPE=C3D4\n9, 1, 2, 3, 4\n",
       "mesh.inp:6: Elements of type 'c3d4' are three-dimensional"},
      {nodes + "*ELEMENT, TYPE=CAX4\n9, 1, 2, 3, 4\n", "axisymmetric"},
      {nodes + "5, 0, 2, 1\n*ELEMENT, TYPE=S3\n9, 1, 2, 3\n10, 3, 4, 5\n", "three-dimensional"},
      {nodes + "4, 0, 2\n", "mesh.inp:6: Node 4 is defined twice"},
      {"*NODE\n1, 0, x\n", "mesh.inp:2: 'x' is not a coordinate"},
      {"*INCLUDE, INPUT=mesh.inp\n", "cycle"},
      {nodes + "*NGEN\n", "is not read"}};
  const Scratch scratch;
  for (const auto &[text, cause] : faults)
    expect_refusal(run_mesh(scratch.write("mesh.inp", text), {}), cause);
}

TEST(BadMesh, FaultyGmshFilesAreNamed) {
  const Scratch scratch;
  expect_refusal(
      run_mesh(
          scratch.write("box.geo", "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, 0, 1, 1, 1};\n"),
          {}),
      "three-dimensional");
  expect_refusal(
      run_mesh(scratch.write("typo.geo", "Point(1) = {0, 0, 0};\nLnie(1) = {1, 2};\n"), {}),
      "line 2");
  expect_refusal(run_mesh(scratch.write("end.geo", "a = 1; b = 2;"), {}), "no line end");
  expect_refusal(run_mesh(scratch.write("exit.geo", "Point(1) = {0, 0, 0}; Exit;\n"), {}), "Exit");
  expect_refusal(run_mesh(scratch.write("script.msh", "Point(1) = {0, 0, 0};\n"), {}),
                 "$MeshFormat");
  expect_refusal(
      run_mesh(scratch.write("solid.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 "
                                          "0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n$EndNodes\n"
                                          "$Elements\n1\n1 4 2 1 1 1 2 3 4\n$EndElements\n"),
               {}),
      "three-dimensional");
}

TEST(BadMesh, LoadsInAnAbaqusFileAreSaidToBeIgnored) {
  const Scratch scratch;
  const Outcome outcome = run_mesh(
      scratch.write("deck.inp", "*INCLUDE, INPUT=" + source("meshes/t_joint.inp").string() +
                                    "\n*BOUNDARY\njaws, 2, 2\n"),
      t_joint_conditions({"Solver/Tolerance=0.05"}));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.warnings(), HasSubstr("not its *BOUNDARY"));
}

TEST(BadMesh, ElementTypeOfAnotherPlaneStateIsFlagged) {
  EXPECT_THAT(run_mesh(source("meshes/t_joint.inp"),
                       t_joint_conditions({"Solver/Tolerance=0.05", "Material/State=plane stress"}))
                  .warnings(),
              HasSubstr("its elements are for plane strain"));
}

TEST(BadMesh, FileThatCrashesGmshIsRefusedAndNoScriptBesideAMeshRuns) {
  const Scratch scratch;
  const std::string whole = read_file(source("tests/fuzz/seeds/square_4.msh"));
  for (const auto &[from, to] :
       {std::pair{"0 2 0 1\n2\n", "0 2 0 9\n2\n"}, {"0 2 0 1\n2\n", "0 2 0 99999999999\n2\n"}}) {
    std::string damaged = whole;
    damaged.replace(damaged.find(from), std::string(from).size(), to);
    const Outcome outcome = run_mesh(scratch.write("damaged.msh", damaged), {});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.errors, HasSubstr("Gmsh c"));
  }

  EXPECT_THAT(run_mesh(scratch.write("line.msh", "$MeshFormat $EndNodes $EndElements"), {}).errors,
              HasSubstr("truncated"));

  scratch.write("a.msh.opt", "Printf(\"ran\") > \"" + (scratch / "ran").string() + "\";\n");
  EXPECT_EQ(run_mesh(scratch.write("a.msh", read_file(source("meshes/t_joint_triangles.msh"))),
                     t_joint_conditions())
                .status,
            0);
  EXPECT_FALSE(std::filesystem::exists(scratch / "ran"));
}

} // namespace
} // namespace weldtip::tests
