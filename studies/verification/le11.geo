// NAFEMS LE11 in metres: a quarter of a sphere, taper and cylinder.
SetFactory("OpenCASCADE");
s = Sqrt(0.5);
Point(1) = {0, 0, 0};
Point(2) = {1, 0, 0};
Point(3) = {1.4, 0, 0};
Point(4) = {Sqrt(1.4^2 - 0.5), 0, s};
Point(5) = {1, 0, s + 0.69};
Point(6) = {1, 0, s + 1.09};
Point(7) = {s, 0, s + 1.09};
Point(8) = {s, 0, s};
Line(1) = {2, 3};
Circle(2) = {3, 1, 4};
Line(3) = {4, 5};
Line(4) = {5, 6};
Line(5) = {6, 7};
Line(6) = {7, 8};
Circle(7) = {8, 1, 2};
Curve Loop(1) = {1:7};
Plane Surface(1) = {1};
Extrude{{0, 0, 1}, {0, 0, 0}, Pi / 2}{Surface{1};}
