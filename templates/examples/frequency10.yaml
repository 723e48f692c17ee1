# The 10-bar cantilever with a mass at each free node, and no load: the lightest
# truss whose first three frequencies are above 7, 15 and 20 Hz. The reference is 524.45 kg.
format: 1
name: 10-bar cantilever, frequency limits
units: {length: m, force: N, mass: kg}

# With no load case, no allowable stress is needed.
materials:
  aluminium: {young: 69.8 GPa, density: 2770}

nodes:
  1: [18.288, 9.144]
  2: [18.288, 0]
  3: [9.144, 9.144]
  4: [9.144, 0]
  5: [0, 9.144]
  6: [0, 0]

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

supports:
  5: [x, y]
  6: [x, y]

# These vibrate with their nodes. They have no weight, and are not in the mass minimised.
masses: {1: 454, 2: 454, 3: 454, 4: 454}

limits:
  frequency:  # Hz; a mode may have a min, a max or both
    - {mode: 1, min: 7}
    - {mode: 2, min: 15}
    - {mode: 3, min: 20}

sections:
  range: {min: 0.645 cm2, max: 50 cm2}
