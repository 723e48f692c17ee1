# A trussopt problem. `trussopt check FILE` validates it; `trussopt optimize FILE` sizes it.
format: 1
name: 20-bar micro-scale truss

# Bare numbers and all results are in these units. A quantity may carry its own, as in 200 GPa.
units: {length: m, force: N, mass: kg}

# allowable is a stress, or {tension: .., compression: ..}.
materials:
  steel: {young: 2e+11, poisson: 0.3, density: 7800, allowable: 4.2e+08}

# id: coordinates
nodes:
  1: [0, 0]
  2: [0.001, 0]
  3: [0.002, 0]
  4: [0, 0.001]
  5: [0.001, 0.001]
  6: [0.002, 0.001]
  7: [0, 0.002]
  8: [0.001, 0.002]
  9: [0.002, 0.002]

# id: [node, node], or {nodes: [..], group: .., material: ..}. Bars of one group share one area.
bars:
  1: [1, 2]
  2: [1, 5]
  3: [1, 4]
  4: [4, 5]
  5: [4, 8]
  6: [4, 7]
  7: [2, 4]
  8: [7, 8]
  9: [5, 7]
  10: [2, 3]
  11: [2, 6]
  12: [2, 5]
  13: [5, 6]
  14: [5, 9]
  15: [5, 8]
  16: [3, 5]
  17: [8, 9]
  18: [6, 8]
  19: [3, 6]
  20: [6, 9]

# node: blocked directions, each an axis or, for an inclined roller, a vector.
supports:
  1: [x, y]
  2: [x, y]
  3: [x, y]

# Each case has forces on nodes and, for self-weight, gravity: an acceleration in length/s2.
load_cases:
  pull:
    forces:
      7: [0, 1]
      8: [0, 1]
      9: [0, 1]

# Stress limits come from the materials. Others go under limits:
#   displacement: [{max: .., nodes: [..], directions: [..]}] on each component; all by default
#   buckling: {k: ..} for compressive stress <= k E A / L^2, or {shape: circle}

# The areas to choose from: a catalogue, or derived: 2^bits areas, each coefficient times the
# next, around reference_area or around the uniform area at which a share of bars is overstressed.
sections:
  derived: {bits: 3, coefficient: 0.6, reference_area: 9.32e-10}

# guided needs the fewest analyses; paper is the algorithm of Prendes-Gero and Drouet (2011).
search:
  method: paper
  population: 40
  elite: 0.3  # share kept unchanged
  crossover: 0.7  # share bred by crossover
  mutation: 0.01  # probability for each bit
  stagnation: 10  # generations without gain that end an evolution
  generations: 150  # the most in one evolution
  penalty: tabulated  # tabulated, printed or none
  penalty_power: 8
