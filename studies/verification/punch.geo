// Ten degrees of the punch with its rounded edge, and of the base.
SetFactory("OpenCASCADE");
Rectangle(1) = {-50, 0, 0, 100, 110, 10};
Rectangle(2) = {0, 0, 0, 60, 100};
BooleanIntersection(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
Rectangle(4) = {0, -200, 0, 100, 200};
punch[] = Extrude{{0, 1, 0}, {0, 0, 0}, Pi / 18}{Surface{3};};
base[] = Extrude{{0, 1, 0}, {0, 0, 0}, Pi / 18}{Surface{4};};
Physical Volume("punch") = {punch[1]};
Physical Volume("base") = {base[1]};
