# A trussopt problem. `trussopt check FILE` validates it; `trussopt optimize FILE` sizes it.
format: 1
name: roof

# Bare numbers and all results are in these units. A quantity may carry its own, as in 200 GPa.
units: {length: m, force: N, mass: kg}

# allowable is a stress, or {tension: .., compression: ..}.
materials:
  steel: {young: 2.1e+11, poisson: 0.3, density: 7850, allowable: 1.6e+08}

# id: coordinates
nodes:
  N1: [0, 0]
  N2: [3, 0]
  N3: [6, 0]
  N4: [3, 2]

# id: [node, node], or {nodes: [..], group: .., material: ..}. Bars of one group share one area.
bars:
  M1: {nodes: [N1, N2], group: ties}
  M2: {nodes: [N2, N3], group: ties}
  M3: {nodes: [N1, N4], group: rafters}
  M4: {nodes: [N3, N4], group: rafters}
  M5: {nodes: [N2, N4], group: ties}

# node: blocked directions, each an axis or, for an inclined roller, a vector.
supports:
  N1: [x, y]
  N3: [[-0.3420201433256687, 0.9396926207859084]]

# Each case has forces on nodes and, for self-weight, gravity: an acceleration in length/s2.
load_cases:
  snow:
    gravity: [0, -9.81]
    forces:
      N4: [500, -2000]

# Stress limits come from the materials. Others go under limits:
#   displacement: [{max: .., nodes: [..], directions: [..]}] on each component; all by default
#   buckling: {k: ..} for compressive stress <= k E A / L^2, or {shape: circle}

# The areas to choose from: a catalogue, or derived: 2^bits areas, each coefficient times the
# next, around reference_area or around the uniform area at which a share of bars is overstressed.
sections:
  catalogue: [
    1e-05, 2e-05, 5e-05, 0.0001, 0.0005, 0.001, 0.002,
  ]

# guided needs the fewest analyses; paper is the algorithm of Prendes-Gero and Drouet (2011).
search:
  method: guided
