// A king-post roof, in mm.
Point(1) = {0, 0, 0}; Point(2) = {3000, 0, 0}; Point(3) = {6000, 0, 0}; Point(4) = {3000, 2000, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {1, 4}; Line(4) = {3, 4}; Line(5) = {2, 4};
Physical Curve("ties") = {1, 2, 5};
Physical Curve("rafters") = {3, 4};
Physical Point("pin") = {1};
Physical Point("middle") = {2};
Physical Point("roller") = {3};
Physical Point("ridge") = {4};
