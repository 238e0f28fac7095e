// A slice of a quarter of a roller of radius 10, on half a block.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 10, 0, 0, 0, 0.4, 10};
Box(2) = {0, -1, 0, 11, 11, 0.4};
BooleanIntersection(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Box(4) = {0, -20, 0, 20, 20, 0.4};
Physical Volume("roller") = {3};
Physical Volume("block") = {4};
