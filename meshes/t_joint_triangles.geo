// The 8 mm stake-welded T-joint. The web and the face plate are two surfaces that share only the
// weld, so each crack's faces get separate nodes.
//   gmsh -2 t_joint_triangles.geo
Geometry.AutoCoherence = 0;
fine = 1.5; coarse = 12;

Point(1) = {-50, -8, 0, coarse}; Point(2) = {-7.2, -8, 0, 2 * fine}; Point(3) = {7.2, -8, 0, 2 * fine};
Point(4) = {50, -8, 0, coarse};  Point(5) = {50, 0, 0, coarse};      Point(6) = {7.2, 0, 0, 2 * fine};
Point(7) = {1.5, 0, 0, fine};    Point(8) = {-1.5, 0, 0, fine};      Point(9) = {-7.2, 0, 0, 2 * fine};
Point(10) = {-50, 0, 0, coarse};
For i In {1:10}
  Line(i) = {i, i % 10 + 1};
EndFor
Curve Loop(1) = {1:10};
Plane Surface(1) = {1};

Point(11) = {4, 0, 0, fine};     Point(12) = {4, 60, 0, coarse};
Point(13) = {-4, 60, 0, coarse}; Point(14) = {-4, 0, 0, fine};
Line(11) = {7, 11}; Line(12) = {11, 12}; Line(13) = {12, 13}; Line(14) = {13, 14}; Line(15) = {14, 8};
Curve Loop(2) = {11:15, -7};
Plane Surface(2) = {2};

Physical Surface("face") = {1};
Physical Surface("web") = {2};
Physical Curve("jaws") = {1, 3, 5, 9};
Physical Curve("web_end") = {13};
Physical Point("right") = {7};
Physical Point("left") = {8};
Physical Point("anchor") = {1};
