# A jib with a mass at its tip: tubes and boxes, an inclined roller, heat, settlement and combinations.
units: {length: mm, force: kN, mass: kg}
materials:
  S: {young: 210 GPa, density: 7850 kg/m3, allowable: {tension: 200 MPa, compression: 160 MPa}, expansion: 1.2e-5}
nodes: {a: [0,0,0], b: [2000,0,0], c: [2000,1800,0], d: [0,1800,0], e: [300,200,2500], f: [1700,200,2400], g: [1700,1600,2500], h: [300,1600,2600], t: [3500,900,4500]}
bars:
  1: {nodes: [a,e], group: leg}
  2: {nodes: [b,f], group: leg}
  3: {nodes: [c,g], group: leg}
  4: {nodes: [d,h], group: leg}
  5: {nodes: [e,f], group: ring}
  6: {nodes: [f,g], group: ring}
  7: {nodes: [g,h], group: ring}
  8: {nodes: [h,e], group: ring}
  9: {nodes: [a,f], group: brace}
  10: {nodes: [b,g], group: brace}
  11: {nodes: [c,h], group: brace}
  12: {nodes: [d,e], group: brace}
  13: {nodes: [e,g], group: ring}
  14: {nodes: [e,t], group: jib}
  15: {nodes: [f,t], group: jib}
  16: {nodes: [g,t], group: jib}
  17: {nodes: [h,t], group: jib}
  18: {nodes: [b,c], group: ring}
supports: {a: [x,y,z], b: [x,y,z], c: [[1,0,1],[1,0,-2]], d: [x,y,z]}
masses: {t: 300, e: 20}
load_cases:
  dead: {gravity: [0,0,-9810], forces: {t: [0,2,-20]}}
  sun: {temperature: {leg: 30, 14: 50}}
  sink: {displacements: {a: [0,0,-1], c: [0.5,0,-0.3]}}
combinations: {A: {dead: 1.35, sun: 1}, B: {dead: 1, sink: 1.5, sun: -0.5}}
limits: {buckling: {safety: 1}, frequency: {mode: 1, min: 6}}
sections: {catalogue: "library:chs", groups: {leg: {catalogue: "library:shs"}}}
