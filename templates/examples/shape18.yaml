# The 18-bar cantilever: four areas, and the places of the four lower nodes.
format: 1
name: "18-bar cantilever, size and shape"
units: {length: in, force: kip, mass: lb}
materials:
  metal: {young: 10000, density: 0.1, allowable: 20}
nodes:
  1: [1250, 250]
  2: [1000, 250]
  3: [1000, 0]
  4: [750, 250]
  5: [750, 0]
  6: [500, 250]
  7: [500, 0]
  8: [250, 250]
  9: [250, 0]
  10: [0, 250]
  11: [0, 0]
bars:
  1: {nodes: [1, 2], group: A1}
  2: {nodes: [1, 3], group: A2}
  3: {nodes: [2, 3], group: A3}
  4: {nodes: [2, 4], group: A1}
  5: {nodes: [3, 4], group: A4}
  6: {nodes: [3, 5], group: A2}
  7: {nodes: [4, 5], group: A3}
  8: {nodes: [4, 6], group: A1}
  9: {nodes: [5, 6], group: A4}
  10: {nodes: [5, 7], group: A2}
  11: {nodes: [6, 7], group: A3}
  12: {nodes: [6, 8], group: A1}
  13: {nodes: [7, 8], group: A4}
  14: {nodes: [7, 9], group: A2}
  15: {nodes: [8, 9], group: A3}
  16: {nodes: [8, 10], group: A1}
  17: {nodes: [9, 10], group: A4}
  18: {nodes: [9, 11], group: A2}
supports: {10: [x, y], 11: [x, y]}
load_cases:
  LC1: {forces: {1: [0, -20], 2: [0, -20], 4: [0, -20], 6: [0, -20], 8: [0, -20]}}

# Compressive stress <= k E A / L^2, with the length of the final shape.
limits: {buckling: {k: 4}}
sections:
  catalogue: [
    2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 3.75, 4, 4.25, 4.5, 4.75, 5, 5.25, 5.5, 5.75,
    6, 6.25, 6.5, 6.75, 7, 7.25, 7.5, 7.75, 8, 8.25, 8.5, 8.75, 9, 9.25, 9.5, 9.75,
    10, 10.25, 10.5, 10.75, 11, 11.25, 11.5, 11.75, 12, 12.25, 12.5, 12.75, 13, 13.25, 13.5, 13.75,
    14, 14.25, 14.5, 14.75, 15, 15.25, 15.5, 15.75, 16, 16.25, 16.5, 16.75, 17, 17.25, 17.5, 17.75,
    18, 18.25, 18.5, 18.75, 19, 19.25, 19.5, 19.75, 20, 20.25, 20.5, 20.75, 21, 21.25, 21.5, 21.75,
  ]

# Each variable sets some coordinates to offset + factor * value. List mirror images under
# one variable, with factor: -1, to keep a symmetry. A step allows only some values.
shape:
  x3: {min: 775, max: 1225, moves: [{node: 3, axis: x}]}
  y3: {min: -225, max: 245, moves: [{node: 3, axis: y}]}
  x5: {min: 525, max: 975, moves: [{node: 5, axis: x}]}
  y5: {min: -225, max: 245, moves: [{node: 5, axis: y}]}
  x7: {min: 275, max: 725, moves: [{node: 7, axis: x}]}
  y7: {min: -225, max: 245, moves: [{node: 7, axis: y}]}
  x9: {min: 25, max: 475, moves: [{node: 9, axis: x}]}
  y9: {min: -225, max: 245, moves: [{node: 9, axis: y}]}
