format: 1
name: roof
materials:
  steel: {young: 210 GPa, density: 7850, allowable: 160 MPa}
mesh: roof.mail
groups: [ties, rafters]
supports:
  PIN: [x, y]
  N3: [[-0.3420201433256687, 0.9396926207859084]]
load_cases:
  snow:
    forces: {RIDGE: [500, -2000]}
    gravity: [0, -9.81]
sections:
  catalogue: [1e-5, 2e-5, 5e-5, 1e-4, 5e-4, 1e-3, 2e-3]
