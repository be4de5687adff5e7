// The same joint in quadrilaterals.
//   gmsh -2 t_joint_quadrilaterals.geo
// and, as second-order plane strain elements with node sets,
//   gmsh -2 -order 2 t_joint_quadrilaterals.geo -o t_joint.inp && sed -i s/CPS8/CPE8/ t_joint.inp
Include "t_joint_triangles.geo";
Mesh.MeshSizeFactor = 1.5;
Mesh.RecombineAll = 1;
Mesh.SubdivisionAlgorithm = 1;
Mesh.SecondOrderIncomplete = 1;
Mesh.SaveGroupsOfNodes = 1;
