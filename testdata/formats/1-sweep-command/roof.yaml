# A king-post roof on a roller inclined at 20 degrees, under its own weight and a load at the ridge.
format: 1
name: roof
materials:
  steel: {young: 210 GPa, density: 7850, allowable: 160 MPa}
nodes: {N1: [0, 0], N2: [3, 0], N3: [6, 0], N4: [3, 2]}
bars:
  M1: {nodes: [N1, N2], group: ties}
  M2: {nodes: [N2, N3], group: ties}
  M3: {nodes: [N1, N4], group: rafters}
  M4: {nodes: [N3, N4], group: rafters}
  M5: {nodes: [N2, N4], group: ties}
supports:
  N1: [x, y]
  N3: [[-0.3420201433256687, 0.9396926207859084]]
load_cases:
  snow:
    forces: {N4: [500, -2000]}
    gravity: [0, -9.81]
sections:
  catalogue: [1e-5, 2e-5, 5e-5, 1e-4, 5e-4, 1e-3, 2e-3]
