# A slender tower that buckles as a whole, though every bar meets the code.
units: {length: mm, force: N, mass: kg}
materials:
  S355: {young: 210000, density: 7.85e-6, yield: 355}
nodes:
  l0: [0, 0]
  r0: [150, 0]
  l1: [0, 500]
  r1: [150, 500]
  l2: [0, 1000]
  r2: [150, 1000]
  l3: [0, 1500]
  r3: [150, 1500]
  l4: [0, 2000]
  r4: [150, 2000]
  l5: [0, 2500]
  r5: [150, 2500]
  l6: [0, 3000]
  r6: [150, 3000]
  l7: [0, 3500]
  r7: [150, 3500]
  l8: [0, 4000]
  r8: [150, 4000]
bars:
  L0: {nodes: [l0, l1], group: leg}
  R0: {nodes: [r0, r1], group: leg}
  D0: {nodes: [l0, r1], group: lace}
  H0: {nodes: [l1, r1], group: lace}
  L1: {nodes: [l1, l2], group: leg}
  R1: {nodes: [r1, r2], group: leg}
  D1: {nodes: [l1, r2], group: lace}
  H1: {nodes: [l2, r2], group: lace}
  L2: {nodes: [l2, l3], group: leg}
  R2: {nodes: [r2, r3], group: leg}
  D2: {nodes: [l2, r3], group: lace}
  H2: {nodes: [l3, r3], group: lace}
  L3: {nodes: [l3, l4], group: leg}
  R3: {nodes: [r3, r4], group: leg}
  D3: {nodes: [l3, r4], group: lace}
  H3: {nodes: [l4, r4], group: lace}
  L4: {nodes: [l4, l5], group: leg}
  R4: {nodes: [r4, r5], group: leg}
  D4: {nodes: [l4, r5], group: lace}
  H4: {nodes: [l5, r5], group: lace}
  L5: {nodes: [l5, l6], group: leg}
  R5: {nodes: [r5, r6], group: leg}
  D5: {nodes: [l5, r6], group: lace}
  H5: {nodes: [l6, r6], group: lace}
  L6: {nodes: [l6, l7], group: leg}
  R6: {nodes: [r6, r7], group: leg}
  D6: {nodes: [l6, r7], group: lace}
  H6: {nodes: [l7, r7], group: lace}
  L7: {nodes: [l7, l8], group: leg}
  R7: {nodes: [r7, r8], group: leg}
  D7: {nodes: [l7, r8], group: lace}
  H7: {nodes: [l8, r8], group: lace}
supports: {l0: [x, y], r0: [x, y]}
load_cases:
  top: {forces: {l8: [0, -90000], r8: [0, -90000]}}
limits:
  code: {name: en1993, curve: a}
sections: {catalogue: "library:chs"}
