// An aluminium bracket: a bar with a bored boss and four bolt holes.
SetFactory("OpenCASCADE");
Box(1) = {-35, -90, 0, 70, 180, 30};
Cylinder(2) = {0, 0, 0, 0, 0, 45, 48};
BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Cylinder(4) = {0, 0, -1, 0, 0, 50, 31};
Cylinder(5) = {-18, -74, -1, 0, 0, 50, 5};
Cylinder(6) = {18, -74, -1, 0, 0, 50, 5};
Cylinder(7) = {-18, 74, -1, 0, 0, 50, 5};
Cylinder(8) = {18, 74, -1, 0, 0, 50, 5};
BooleanDifference(9) = {Volume{3}; Delete;}{Volume{4:8}; Delete;};
