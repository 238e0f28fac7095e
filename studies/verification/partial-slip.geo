// Slices of the halves of two like rollers of radius 10.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 10, 0, 0, 0, 0.5, 10};
Cylinder(2) = {0, -10, 0, 0, 0, 0.5, 10};
Box(3) = {-11, -10, 0, 22, 20, 0.5};
BooleanIntersection(4) = {Volume{1}; Delete;}{Volume{3};};
BooleanIntersection(5) = {Volume{2}; Delete;}{Volume{3}; Delete;};
Physical Volume("upper") = {4};
Physical Volume("lower") = {5};
