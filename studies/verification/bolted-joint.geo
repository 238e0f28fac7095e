// Two steel plates for an M14 bolt, with a face of their own under its head and its nut.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 20, 40};
Cylinder(2) = {0, 0, 20, 0, 0, 20, 40};
Cylinder(3) = {0, 0, -1, 0, 0, 42, 7};
BooleanDifference(4) = {Volume{1}; Delete;}{Volume{3};};
BooleanDifference(5) = {Volume{2}; Delete;}{Volume{3}; Delete;};
Circle(101) = {0, 0, 0, 10.5};
Circle(102) = {0, 0, 40, 10.5};
BooleanFragments{Volume{4, 5}; Delete;}{Curve{101, 102}; Delete;}
Physical Volume("lower") = {4};
Physical Volume("upper") = {5};
