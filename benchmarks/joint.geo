// Two plates of a lap joint, with a hole for an M12 bolt.
SetFactory("OpenCASCADE");
Box(1) = {-60, -25, -20, 90, 50, 20};
Box(2) = {-30, -25, 0, 90, 50, 20};
Cylinder(3) = {0, 0, -21, 0, 0, 42, 6.75};
BooleanDifference(4) = {Volume{1}; Delete;}{Volume{3};};
BooleanDifference(5) = {Volume{2}; Delete;}{Volume{3}; Delete;};
Physical Volume("lower") = {4};
Physical Volume("upper") = {5};
