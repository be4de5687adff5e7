// A quarter of a cruciform joint of 12 mm plates, with legs of 8 mm and a short unfused root.
Point(1) = {0, 0, 0, 6};
Point(2) = {6, 0, 0, 6};
Point(3) = {74, 0, 0, 6};
Point(4) = {74, 6, 0, 6};
Point(5) = {14, 6, 0, 6};
Point(6) = {6, 14, 0, 6};
Point(7) = {6, 38, 0, 6};
Point(8) = {0, 38, 0, 6};
Point(9) = {6, 0.7, 0, 6};
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Curve Loop(1) = {1:8};
Plane Surface(1) = {1};
Line(9) = {2, 9};
Curve{9} In Surface{1};
Physical Surface("plate") = {1};
Physical Curve("right") = {3};
Physical Curve("px") = {1,2};
Physical Curve("py") = {8};
Physical Curve("roots") = {9};
