# Uses every feature of the format at once, with names that must stay text.
format: 1
name: "Mât <script>alert(1)</script>"
units: {length: mm, force: kN, mass: kg}
materials:
  steel: {young: 200 GPa, poisson: 0.3, density: 7800 kg/m3, allowable: 235 MPa}
  "alu'); import os #": {young: 70, density: 2.7e-6, allowable: {tension: 0.14, compression: 0.11}}
nodes:
  pied é: [0, 0, 0]
  "=1+1": [1.2 m, 0, 0]
  C: [1200, 1000, 0]
  D: [-0.0000123456789012345, 1000.0000000000001, -0.000012345678901234567]
  E: [300, 250, 1500]
  F: [900, 250, 1500]
  G: [600, 800, 1500]
  "</script>": [600, 450, 2800]
bars:
  1: {nodes: [pied é, "=1+1"], group: base, material: steel}
  2: {nodes: ["=1+1", C], group: base, material: steel}
  3: {nodes: [C, D], group: base, material: steel}
  4: {nodes: [D, pied é], group: base, material: steel}
  5: {nodes: [pied é, C], group: base, material: steel}
  6: {nodes: [pied é, E], group: "=cmd|legs", material: steel}
  7: {nodes: ["=1+1", F], group: "=cmd|legs", material: steel}
  8: {nodes: [C, G], group: "=cmd|legs", material: steel}
  9: {nodes: [D, G], group: "=cmd|legs", material: steel}
  10: {nodes: [D, E], group: braces, material: "alu'); import os #"}
  11: {nodes: [pied é, F], group: braces, material: "alu'); import os #"}
  12: {nodes: ["=1+1", E], group: braces, material: steel}
  13: {nodes: [C, F], group: braces, material: "alu'); import os #"}
  14: {nodes: [E, F], group: ring, material: steel}
  15: {nodes: [F, G], group: ring, material: steel}
  16: {nodes: [G, E], group: ring, material: steel}
  "=1+1": {nodes: [E, "</script>"], material: steel}
  "<img src=x onerror=alert(1)>": {nodes: [F, "</script>"], material: steel}
  "@top": {nodes: [G, "</script>"], material: "alu'); import os #"}
supports:
  pied é: [x, y, z]
  "=1+1": [y, [0.3, 0.1, 1]]
  C: [[-0.2, 0.4, 1]]
  D: [z]
load_cases:
  wind <b>:
    forces: {"</script>": [6, 2500 N, -4], E: [1, 0, 0]}
    gravity: [0, 0, -9.81 m/s2]
  "-ice":
    forces: {"</script>": [0, 0, -30], F: [0, -3, -5], G: [0, -3, -5]}
  transport:
    gravity: [20000, 5000, -9810]
limits:
  displacement:
    - {max: 4, nodes: ["</script>"], directions: [x, y]}
    - {max: 1 cm}
  buckling: {shape: circle}
sections:
  catalogue: [50, 80, 120, 180, 250, 350, 500, 700, 10 cm2]
