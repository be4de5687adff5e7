// The notched beam with three holes of Ingraffea and Grigoriu (1990). Its lengths are their inches.
// Their three cases have the notch at 4, 4 and 5, and a depth of 1, 2.5 and 1.5.
notch = 4;
depth = 1;

Point(1) = {0, 0, 0, 2};       Point(2) = {1, 0, 0, 1};  Point(3) = {notch, 0, 0, 1};
Point(4) = {19, 0, 0, 2};      Point(5) = {20, 0, 0, 2}; Point(6) = {20, 8, 0, 4};
Point(7) = {10, 8, 0, 2};      Point(8) = {0, 8, 0, 4};  Point(9) = {notch, depth, 0, 0.5};
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Line(9) = {3, 9};
Curve Loop(1) = {1:8};

For i In {1:3}
  n = 100 * i;
  Point(n + 4) = {6, 0.75 + 2 * i, 0};
  For k In {0:3}
    Point(n + k) = {6 + 0.25 * Cos(k * Pi / 2), 0.75 + 2 * i + 0.25 * Sin(k * Pi / 2), 0, 0.25};
  EndFor
  For k In {0:3}
    Circle(n + k) = {n + k, n + 4, n + (k + 1) % 4};
  EndFor
  Curve Loop(n) = {n:n + 3};
EndFor
Plane Surface(1) = {1, 100, 200, 300};
Curve{9} In Surface{1};

Physical Surface("beam") = {1};
Physical Curve("notch") = {9};
Physical Point("tip") = {9};
Physical Point("left_support") = {2};
Physical Point("right_support") = {4};
Physical Point("load") = {7};
