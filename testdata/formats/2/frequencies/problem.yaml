# A trussopt problem. `trussopt check FILE` validates it; `trussopt optimize FILE` sizes it.
format: 1
name: "10-bar cantilever, frequency limits"

# Bare numbers and all results are in these units. A quantity may carry its own, as in 200 GPa.
units: {length: m, force: N, mass: kg}

# allowable is a stress, or {tension: .., compression: ..}.
materials:
  aluminium: {young: 6.98e+10, poisson: 0.3, density: 2770}

# id: coordinates
nodes:
  1: [18.288, 9.144]
  2: [18.288, 0]
  3: [9.144, 9.144]
  4: [9.144, 0]
  5: [0, 9.144]
  6: [0, 0]

# id: [node, node], or {nodes: [..], group: .., material: ..}. Bars of one group share one area.
bars:
  1: {nodes: [5, 3], group: A1}
  2: {nodes: [3, 1], group: A2}
  3: {nodes: [6, 4], group: A3}
  4: {nodes: [4, 2], group: A4}
  5: {nodes: [3, 4], group: A5}
  6: {nodes: [1, 2], group: A6}
  7: {nodes: [5, 4], group: A7}
  8: {nodes: [6, 3], group: A8}
  9: {nodes: [3, 2], group: A9}
  10: {nodes: [4, 1], group: A10}

# node: blocked directions, each an axis or, for an inclined roller, a vector.
supports:
  5: [x, y]
  6: [x, y]

# node: a mass that vibrates with it, and has no weight.
masses:
  1: 454
  2: 454
  3: 454
  4: 454

# Stress limits come from the materials. Others go under limits:
#   displacement: [{max: .., nodes: [..], directions: [..]}] on each component; all by default
#   buckling: {k: ..} for compressive stress <= k E A / L^2, or {shape: circle}
limits:
  frequency:  # Hz
    - {mode: 1, min: 7}
    - {mode: 2, min: 15}
    - {mode: 3, min: 20}

# The areas to choose from: a catalogue, or derived: 2^bits areas, each coefficient times the
# next, around reference_area or around the uniform area at which a share of bars is overstressed.
sections:
  range: {min: 6.45e-05, max: 0.005}

# guided needs the fewest analyses; paper is the algorithm of Prendes-Gero and Drouet (2011).
search:
  method: guided
  rebirths: 2
