format: 1
name: 72-bar space tower
units: {length: in, force: kip, mass: lb}

materials:
  metal: {young: 10000, density: 0.1, allowable: 25}

nodes:
  1: [0, 0, 0]
  2: [120, 0, 0]
  3: [120, 120, 0]
  4: [0, 120, 0]
  5: [0, 0, 60]
  6: [120, 0, 60]
  7: [120, 120, 60]
  8: [0, 120, 60]
  9: [0, 0, 120]
  10: [120, 0, 120]
  11: [120, 120, 120]
  12: [0, 120, 120]
  13: [0, 0, 180]
  14: [120, 0, 180]
  15: [120, 120, 180]
  16: [0, 120, 180]
  17: [0, 0, 240]
  18: [120, 0, 240]
  19: [120, 120, 240]
  20: [0, 120, 240]

bars:
  1: {nodes: [1, 5], group: A1}
  2: {nodes: [2, 6], group: A1}
  3: {nodes: [3, 7], group: A1}
  4: {nodes: [4, 8], group: A1}
  5: {nodes: [2, 5], group: A2}
  6: {nodes: [1, 6], group: A2}
  7: {nodes: [3, 6], group: A2}
  8: {nodes: [2, 7], group: A2}
  9: {nodes: [4, 7], group: A2}
  10: {nodes: [3, 8], group: A2}
  11: {nodes: [1, 8], group: A2}
  12: {nodes: [4, 5], group: A2}
  13: {nodes: [5, 6], group: A3}
  14: {nodes: [6, 7], group: A3}
  15: {nodes: [7, 8], group: A3}
  16: {nodes: [8, 5], group: A3}
  17: {nodes: [5, 7], group: A4}
  18: {nodes: [6, 8], group: A4}
  19: {nodes: [5, 9], group: A5}
  20: {nodes: [6, 10], group: A5}
  21: {nodes: [7, 11], group: A5}
  22: {nodes: [8, 12], group: A5}
  23: {nodes: [6, 9], group: A6}
  24: {nodes: [5, 10], group: A6}
  25: {nodes: [7, 10], group: A6}
  26: {nodes: [6, 11], group: A6}
  27: {nodes: [8, 11], group: A6}
  28: {nodes: [7, 12], group: A6}
  29: {nodes: [5, 12], group: A6}
  30: {nodes: [8, 9], group: A6}
  31: {nodes: [9, 10], group: A7}
  32: {nodes: [10, 11], group: A7}
  33: {nodes: [11, 12], group: A7}
  34: {nodes: [12, 9], group: A7}
  35: {nodes: [9, 11], group: A8}
  36: {nodes: [10, 12], group: A8}
  37: {nodes: [9, 13], group: A9}
  38: {nodes: [10, 14], group: A9}
  39: {nodes: [11, 15], group: A9}
  40: {nodes: [12, 16], group: A9}
  41: {nodes: [10, 13], group: A10}
  42: {nodes: [9, 14], group: A10}
  43: {nodes: [11, 14], group: A10}
  44: {nodes: [10, 15], group: A10}
  45: {nodes: [12, 15], group: A10}
  46: {nodes: [11, 16], group: A10}
  47: {nodes: [9, 16], group: A10}
  48: {nodes: [12, 13], group: A10}
  49: {nodes: [13, 14], group: A11}
  50: {nodes: [14, 15], group: A11}
  51: {nodes: [15, 16], group: A11}
  52: {nodes: [16, 13], group: A11}
  53: {nodes: [13, 15], group: A12}
  54: {nodes: [14, 16], group: A12}
  55: {nodes: [13, 17], group: A13}
  56: {nodes: [14, 18], group: A13}
  57: {nodes: [15, 19], group: A13}
  58: {nodes: [16, 20], group: A13}
  59: {nodes: [14, 17], group: A14}
  60: {nodes: [13, 18], group: A14}
  61: {nodes: [15, 18], group: A14}
  62: {nodes: [14, 19], group: A14}
  63: {nodes: [16, 19], group: A14}
  64: {nodes: [15, 20], group: A14}
  65: {nodes: [13, 20], group: A14}
  66: {nodes: [16, 17], group: A14}
  67: {nodes: [17, 18], group: A15}
  68: {nodes: [18, 19], group: A15}
  69: {nodes: [19, 20], group: A15}
  70: {nodes: [20, 17], group: A15}
  71: {nodes: [17, 19], group: A16}
  72: {nodes: [18, 20], group: A16}

supports:
  1: [x, y, z]
  2: [x, y, z]
  3: [x, y, z]
  4: [x, y, z]

load_cases:
  LC1:
    forces:
      17: [5, 5, -5]
  LC2:
    forces:
      17: [0, 0, -5]
      18: [0, 0, -5]
      19: [0, 0, -5]
      20: [0, 0, -5]

limits:
  displacement:
    - {max: 0.25, nodes: [17, 18, 19, 20], directions: [x, y]}

sections:
  catalogue: [
    0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1,
    1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2,
    2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3,
    3.1, 3.2,
  ]
