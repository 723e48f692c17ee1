# A rod under its own weight, whose stress at the top is twice that at mid-length.
materials: {steel: {young: 210 GPa, density: 7850, allowable: 50 MPa}}
nodes: {A: [0, 0], B: [0, -1000]}
bars: {r: [A, B]}
supports: {A: [x, y], B: [x]}
load_cases: {c: {gravity: [0, -9.81]}}
sections: {catalogue: [1e-3]}
