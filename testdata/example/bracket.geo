// gmsh -3 bracket.geo && gzip -9n bracket.msh
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 2, 1, 0.5};
Cylinder(2) = {0.6, 0.5, 0, 0, 0, 0.5, 0.22};
Cone(3) = {1.5, 0.5, 0, 0, 0, 0.5, 0.1, 0.3};
BooleanDifference(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};
Physical Volume(1) = {4};
Mesh.MeshSizeMax = 0.09;
