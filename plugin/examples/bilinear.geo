// The upper half of a plate 16 mm wide and 50 mm high, with an edge crack of 6 mm.
Point(1) = {0, 0, 0, 5};
Point(2) = {6, 0, 0, 3};
Point(3) = {16, 0, 0, 5};
Point(4) = {16, 25, 0, 12};
Point(5) = {0, 25, 0, 12};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
Physical Surface("plate") = {1};
Physical Curve("ligament") = {2};
Physical Curve("end") = {4};
Physical Point("corner") = {4};
