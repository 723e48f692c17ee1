name: A cantilever that needs nearly all the strength of its bars
units: {length: m, force: N, mass: kg}
materials:
  S355: {young: 210 GPa, density: 7850 kg/m3, yield: 355 MPa}
nodes: {
  n0_0: [0, 0], n0_1: [0, 1.2], n0_2: [0, 2.4], n1_0: [1.2, 0], n1_1: [1.2, 1.2], n1_2: [1.2, 2.4],
  n2_0: [2.4, 0], n2_1: [2.4, 1.2], n2_2: [2.4, 2.4], n3_0: [3.6, 0], n3_1: [3.6, 1.2], n3_2: [3.6, 2.4]
}
bars: {
  1: [n0_0, n0_1], 2: [n0_0, n0_2], 3: [n0_0, n1_0], 4: [n0_0, n1_1], 5: [n0_0, n1_2], 6: [n0_0, n2_0],
  7: [n0_0, n2_1], 8: [n0_0, n2_2], 9: [n0_1, n0_2], 10: [n0_1, n1_0], 11: [n0_1, n1_1], 12: [n0_1, n1_2],
  13: [n0_1, n2_0], 14: [n0_1, n2_1], 15: [n0_1, n2_2], 16: [n0_2, n1_0], 17: [n0_2, n1_1], 18: [n0_2, n1_2],
  19: [n0_2, n2_0], 20: [n0_2, n2_1], 21: [n0_2, n2_2], 22: [n1_0, n1_1], 23: [n1_0, n1_2], 24: [n1_0, n2_0],
  25: [n1_0, n2_1], 26: [n1_0, n2_2], 27: [n1_0, n3_0], 28: [n1_0, n3_1], 29: [n1_0, n3_2], 30: [n1_1, n1_2],
  31: [n1_1, n2_0], 32: [n1_1, n2_1], 33: [n1_1, n2_2], 34: [n1_1, n3_0], 35: [n1_1, n3_1], 36: [n1_1, n3_2],
  37: [n1_2, n2_0], 38: [n1_2, n2_1], 39: [n1_2, n2_2], 40: [n1_2, n3_0], 41: [n1_2, n3_1], 42: [n1_2, n3_2],
  43: [n2_0, n2_1], 44: [n2_0, n2_2], 45: [n2_0, n3_0], 46: [n2_0, n3_1], 47: [n2_0, n3_2], 48: [n2_1, n2_2],
  49: [n2_1, n3_0], 50: [n2_1, n3_1], 51: [n2_1, n3_2], 52: [n2_2, n3_0], 53: [n2_2, n3_1], 54: [n2_2, n3_2],
  55: [n3_0, n3_1], 56: [n3_0, n3_2], 57: [n3_1, n3_2]
}
supports: {n0_0: [x, y], n0_1: [x, y], n0_2: [x, y]}
load_cases: {tip: {forces: {n3_1: [0, -1272 kN]}}}
limits:
  code: {name: en1993, curve: a}
  slenderness: {tension: 300, compression: 120}
  stability: none
sections:
  catalogue:
    - {name: T0, shape: tube, diameter: 33.7 mm, thickness: 2.6 mm}
    - {name: T1, shape: tube, diameter: 48.3 mm, thickness: 3.2 mm}
    - {name: T2, shape: tube, diameter: 60.3 mm, thickness: 4 mm}
    - {name: T3, shape: tube, diameter: 76.1 mm, thickness: 4 mm}
    - {name: T4, shape: tube, diameter: 88.9 mm, thickness: 5 mm}
    - {name: T5, shape: tube, diameter: 114.3 mm, thickness: 5 mm}
search: {rebirths: 0}
