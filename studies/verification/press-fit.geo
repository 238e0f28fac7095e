// A quarter of a shaft in its hub. With `drawn`, the CAD has the interference.
SetFactory("OpenCASCADE");
DefineConstant[drawn = 0];
Cylinder(1) = {0, 0, 0, 0, 0, 10, 20 + drawn, Pi / 2};
Cylinder(2) = {0, 0, 0, 0, 0, 10, 35, Pi / 2};
Cylinder(3) = {0, 0, 0, 0, 0, 10, 20, Pi / 2};
BooleanDifference(4) = {Volume{2}; Delete;}{Volume{3}; Delete;};
Physical Volume("shaft") = {1};
Physical Volume("hub") = {4};
