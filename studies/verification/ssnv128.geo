// A slice of the block, on a plate that is held all over.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 40, 40, 1.5};
Box(2) = {-3, -2, 0, 43, 2, 1.5};
Physical Volume("block") = {1};
Physical Volume("plane") = {2};
