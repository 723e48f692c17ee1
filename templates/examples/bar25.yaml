format: 1
name: 25-bar space tower
units: {length: in, force: kip, mass: lb}

materials:
  metal: {young: 10000, density: 0.1, allowable: 40}

nodes:
  1: [-37.5, 0, 200]
  2: [37.5, 0, 200]
  3: [-37.5, 37.5, 100]
  4: [37.5, 37.5, 100]
  5: [37.5, -37.5, 100]
  6: [-37.5, -37.5, 100]
  7: [-100, 100, 0]
  8: [100, 100, 0]
  9: [100, -100, 0]
  10: [-100, -100, 0]

bars:
  1: {nodes: [1, 2], group: A1}
  2: {nodes: [1, 4], group: A2}
  3: {nodes: [2, 3], group: A2}
  4: {nodes: [1, 5], group: A2}
  5: {nodes: [2, 6], group: A2}
  6: {nodes: [2, 5], group: A3}
  7: {nodes: [2, 4], group: A3}
  8: {nodes: [1, 3], group: A3}
  9: {nodes: [1, 6], group: A3}
  10: {nodes: [3, 6], group: A4}
  11: {nodes: [4, 5], group: A4}
  12: {nodes: [3, 4], group: A5}
  13: {nodes: [5, 6], group: A5}
  14: {nodes: [3, 10], group: A6}
  15: {nodes: [6, 7], group: A6}
  16: {nodes: [4, 9], group: A6}
  17: {nodes: [5, 8], group: A6}
  18: {nodes: [3, 8], group: A7}
  19: {nodes: [4, 7], group: A7}
  20: {nodes: [6, 9], group: A7}
  21: {nodes: [5, 10], group: A7}
  22: {nodes: [3, 7], group: A8}
  23: {nodes: [4, 8], group: A8}
  24: {nodes: [5, 9], group: A8}
  25: {nodes: [6, 10], group: A8}

supports:
  7: [x, y, z]
  8: [x, y, z]
  9: [x, y, z]
  10: [x, y, z]

load_cases:
  LC1:
    forces:
      1: [1, -10, -10]
      2: [0, -10, -10]
      3: [0.5, 0, 0]
      6: [0.6, 0, 0]

limits:
  displacement:
    - {max: 0.35}

sections:
  catalogue: [
    0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1,
    1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2,
    2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.8, 3, 3.2, 3.4,
  ]
