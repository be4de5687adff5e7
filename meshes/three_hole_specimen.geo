// The compact specimen with three holes of Wagner (2018), in mm. The height of its slit decides
// which hole the crack runs to: his cases a, b and c have 1.6, 0.8 and -1.6.
slit = 1.6;

Point(1) = {-10, -24, 0, 10}; Point(2) = {40, -24, 0, 10};
Point(3) = {40, 24, 0, 10};   Point(4) = {-10, 24, 0, 10};
Point(5) = {-10, slit, 0, 8}; Point(6) = {8, slit, 0, 3};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Line(6) = {5, 6};
Curve Loop(1) = {1:5};

// The two pin holes, then the other three. Each has twelve arcs, anticlockwise from its right.
x[] = {0, 0, 18, 30, 25};
y[] = {11, -11, 10, 0, -10};
r[] = {5, 5, 4, 2, 4};
For i In {0:4}
  n = 100 * (i + 1);
  Point(n + 12) = {x[i], y[i], 0};
  For k In {0:11}
    Point(n + k) = {x[i] + r[i] * Cos(k * Pi / 6), y[i] + r[i] * Sin(k * Pi / 6), 0, 4};
  EndFor
  For k In {0:11}
    Circle(n + k) = {n + k, n + 12, n + (k + 1) % 12};
  EndFor
  Curve Loop(n) = {n:n + 11};
EndFor
Plane Surface(1) = {1, 100:500:100};
Curve{6} In Surface{1};

Physical Surface("plate") = {1};
Physical Curve("slit") = {6};
Physical Point("tip") = {6};
Physical Point("lower_corner") = {2};
Physical Point("upper_corner") = {3};
// The pins bear on the outer halves of their holes, most at the crown.
Physical Curve("crown") = {102, 103, 208, 209};
Physical Curve("shoulder") = {101, 104, 207, 210};
Physical Curve("side") = {100, 105, 206, 211};
