// A quarter of a plate with a hole of radius 5 and two cracks of length 2 from it. The crack lies on
// a plane of symmetry, and a ring around the hole is a region of its own.
Point(1) = {0, 0, 0};
Point(2) = {5, 0, 0, 2};   Point(3) = {7, 0, 0, 2};     Point(4) = {12, 0, 0, 4};
Point(5) = {50, 0, 0, 20}; Point(6) = {50, 100, 0, 30}; Point(7) = {0, 100, 0, 30};
Point(8) = {0, 12, 0, 5};  Point(9) = {0, 5, 0, 3};
For i In {2:8}
  Line(i) = {i, i + 1};
EndFor
Circle(9) = {9, 1, 2};
Circle(10) = {4, 1, 8};
Curve Loop(1) = {2, 3, 10, 8, 9};
Plane Surface(1) = {1};
Curve Loop(2) = {4:7, -10};
Plane Surface(2) = {2};

Physical Surface("insert") = {1};
Physical Surface("plate") = {2};
Physical Curve("crack") = {2};
Physical Curve("ligament") = {3, 4};
Physical Curve("top") = {6};
Physical Curve("centre_line") = {7, 8};
Physical Curve("hole") = {9};
Physical Point("tip") = {3};
