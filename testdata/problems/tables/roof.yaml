format: 1
name: roof
materials:
  steel: {young: 210 GPa, density: 7850, allowable: 160 MPa}
nodes: nodes.csv
bars: bars.csv
supports:
  N1: [x, y]
  N3: [[-0.3420201433256687, 0.9396926207859084]]
load_cases:
  snow:
    forces: {N4: [500, -2000]}
    gravity: [0, -9.81]
sections:
  catalogue: sections.csv
