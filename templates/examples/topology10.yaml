# The 10-bar cantilever, whose bars may be left out. That takes 10% off its best sizing.
format: 1
name: "10-bar cantilever, size and topology"
units: {length: in, force: kip, mass: lb}
materials:
  metal: {young: 10000, density: 0.1, allowable: 25}
nodes:
  1: [720, 360]
  2: [720, 0]
  3: [360, 360]
  4: [360, 0]
  5: [0, 360]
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
supports: {5: [x, y], 6: [x, y]}
load_cases:
  LC1: {forces: {2: [0, -100], 4: [0, -100]}}
limits: {displacement: [{max: 2}]}
sections:
  catalogue: [
    1.62, 1.8, 1.99, 2.13, 2.38, 2.62, 2.63, 2.88, 2.93, 3.09, 3.13, 3.38, 3.47, 3.55, 3.63, 3.84,
    3.87, 3.88, 4.18, 4.22, 4.49, 4.59, 4.8, 4.97, 5.12, 5.74, 7.22, 7.97, 11.5, 13.5, 13.9, 14.2,
    15.5, 16, 16.9, 18.8, 19.9, 22, 22.9, 26.5, 30, 33.5,
  ]

# A bar that is left out has no stiffness, weight or limit, and what remains must be stable.
# List some groups, or write all.
removable: all
