# M is rounded onto the diagonal AC, and nothing else holds it.
units: {length: m, force: kN, mass: kg}
materials: {steel: {young: 210 GPa, density: 7850, allowable: 235 MPa}}
nodes: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3], M: [1.333, 1.000]}
bars: {AD: [A, D], BC: [B, C], DC: [D, C], BD: [B, D], AM: [A, M], MC: [M, C]}
supports: {A: [x, y], B: [x, y]}
load_cases: {wind: {forces: {D: [100, 0]}}}
sections: {catalogue: [2 cm2, 4 cm2, 6 cm2, 8 cm2]}
