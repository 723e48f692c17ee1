# A trussopt problem. `trussopt check FILE` validates it; `trussopt optimize FILE` sizes it.
format: 1
name: three winds

# Bare numbers and all results are in these units. A quantity may carry its own, as in 200 GPa.
units: {length: m, force: N, mass: kg}

# allowable is a stress, or {tension: .., compression: ..}.
materials:
  steel: {young: 2.1e+11, poisson: 0.3, density: 7850, allowable: 2.35e+08}

# id: coordinates
nodes:
  A: [0, 0]
  B: [4, 0]
  C: [2, 2]

# id: [node, node], or {nodes: [..], group: .., material: ..}. Bars of one group share one area.
bars:
  AB: [A, B]
  BC: [B, C]
  CA: [C, A]

# A name for some nodes can stand wherever a node can.
node_groups:
  set1: [B, C]

# node: blocked directions, each an axis or, for an inclined roller, a vector.
supports:
  A: [x, y]
  B: [y]

# Each case has forces on nodes and, for self-weight, gravity: an acceleration in length/s2.
load_cases:
  east:
    forces:
      set1: [90000, 0]
  west:
    forces:
      set1: [-20000, 0]
  calm:
    forces:
      set1: [1000, 0]

# Stress limits come from the materials. Others go under limits:
#   displacement: [{max: .., nodes: [..], directions: [..]}] on each component; all by default
#   buckling: {k: ..} for compressive stress <= k E A / L^2, or {shape: circle}

# The areas to choose from: a catalogue, or derived: 2^bits areas, each coefficient times the
# next, around reference_area or around the uniform area at which a share of bars is overstressed.
sections:
  catalogue: [
    0.0002, 0.0005, 0.0008,
  ]

# guided needs the fewest analyses; paper is the algorithm of Prendes-Gero and Drouet (2011).
search:
  method: guided
