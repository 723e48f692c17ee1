# The roof truss of a 24 m hall, in steel tubes, to Eurocode 3.
# Copy it with `trussopt init example:hall --out mine.yaml`, and edit it.
format: 1
name: 24 m hall roof

# Bare numbers and all results are in these units. A quantity may carry its own, as in 210 GPa.
units: {length: mm, force: N, mass: kg}

# A design code needs the yield stress. Without a code, give an allowable stress.
# expansion is for load cases with a temperature.
materials:
  S355: {young: 210 GPa, density: 7850 kg/m3, yield: 355 MPa, expansion: 1.2e-5}

# id: [x, y]. With three coordinates, the truss is spatial.
nodes:
  b0: [0, 0]
  b1: [3000, 0]
  b2: [6000, 0]
  b3: [9000, 0]
  b4: [12000, 0]
  b5: [15000, 0]
  b6: [18000, 0]
  b7: [21000, 0]
  b8: [24000, 0]
  t0: [0, 1400]
  t1: [3000, 1600]
  t2: [6000, 1800]
  t3: [9000, 2000]
  t4: [12000, 2200]
  t5: [15000, 2000]
  t6: [18000, 1800]
  t7: [21000, 1600]
  t8: [24000, 1400]

# The bars of a group get one section.
bars:
  B0: {nodes: [b0, b1], group: tie}
  T0: {nodes: [t0, t1], group: rafter}
  D0: {nodes: [t0, b1], group: diagonal}
  B1: {nodes: [b1, b2], group: tie}
  T1: {nodes: [t1, t2], group: rafter}
  D1: {nodes: [t1, b2], group: diagonal}
  B2: {nodes: [b2, b3], group: tie}
  T2: {nodes: [t2, t3], group: rafter}
  D2: {nodes: [t2, b3], group: diagonal}
  B3: {nodes: [b3, b4], group: tie}
  T3: {nodes: [t3, t4], group: rafter}
  D3: {nodes: [t3, b4], group: diagonal}
  B4: {nodes: [b4, b5], group: tie}
  T4: {nodes: [t4, t5], group: rafter}
  D4: {nodes: [b4, t5], group: diagonal}
  B5: {nodes: [b5, b6], group: tie}
  T5: {nodes: [t5, t6], group: rafter}
  D5: {nodes: [b5, t6], group: diagonal}
  B6: {nodes: [b6, b7], group: tie}
  T6: {nodes: [t6, t7], group: rafter}
  D6: {nodes: [b6, t7], group: diagonal}
  B7: {nodes: [b7, b8], group: tie}
  T7: {nodes: [t7, t8], group: rafter}
  D7: {nodes: [b7, t8], group: diagonal}
  P0: {nodes: [b0, t0], group: post}
  P1: {nodes: [b1, t1], group: post}
  P2: {nodes: [b2, t2], group: post}
  P3: {nodes: [b3, t3], group: post}
  P4: {nodes: [b4, t4], group: post}
  P5: {nodes: [b5, t5], group: post}
  P6: {nodes: [b6, t6], group: post}
  P7: {nodes: [b7, t7], group: post}
  P8: {nodes: [b8, t8], group: post}

# A name for some nodes can stand wherever a node can.
node_groups:
  eaves: [t0, t8]
  purlins: [t1, t2, t3, t4, t5, t6, t7]

# The directions that are blocked: a pin and a roller.
supports:
  b0: [x, y]
  b8: [y]

# Loads without their factors. A force acts on each node of a group.
load_cases:
  dead:
    forces: {eaves: [0, -3.6 kN], purlins: [0, -7.2 kN]}
    gravity: [0, -9810]  # adds the truss's own weight
  snow:
    forces: {eaves: [0, -6.3 kN], purlins: [0, -12.6 kN]}
  wind:
    forces: {eaves: [0, 4.5 kN], purlins: [0, 9 kN]}

# Sums of load cases. They cost no analysis.
combinations:
  ULS snow: {dead: 1.35, snow: 1.5}
  ULS uplift: {dead: 1, wind: 1.5}  # puts the tie in compression
  SLS: {dead: 1, snow: 1}

limits:
  # Curve a is for hot-finished tubes; cold-formed ones take c.
  code: {name: en1993, curve: a}
  # Stress, buckling and slenderness are checked in these cases, and deflection in its own.
  strength: {cases: [ULS snow, ULS uplift]}
  displacement:
    - {max: 60, directions: [y], cases: [SLS]}
  # Buckling length over length; 1 for the other groups. That takes every node to
  # be held out of the plane: use a larger factor where it is not.
  length_factor: {diagonal: 0.75, post: 0.75}
  slenderness: {tension: 300, compression: 200}

# The sections in stock. For a wider choice, write `catalogue: library:chs`.
sections:
  catalogue:
    - {name: CHS 33.7x2.6, shape: tube, diameter: 33.7, thickness: 2.6}
    - {name: CHS 42.4x2.6, shape: tube, diameter: 42.4, thickness: 2.6}
    - {name: CHS 42.4x4, shape: tube, diameter: 42.4, thickness: 4}
    - {name: CHS 48.3x3.2, shape: tube, diameter: 48.3, thickness: 3.2}
    - {name: CHS 48.3x5, shape: tube, diameter: 48.3, thickness: 5}
    - {name: CHS 60.3x3.2, shape: tube, diameter: 60.3, thickness: 3.2}
    - {name: CHS 60.3x5, shape: tube, diameter: 60.3, thickness: 5}
    - {name: CHS 76.1x3.2, shape: tube, diameter: 76.1, thickness: 3.2}
    - {name: CHS 76.1x5, shape: tube, diameter: 76.1, thickness: 5}
    - {name: CHS 88.9x3.2, shape: tube, diameter: 88.9, thickness: 3.2}
    - {name: CHS 88.9x5, shape: tube, diameter: 88.9, thickness: 5}
    - {name: CHS 114.3x3.6, shape: tube, diameter: 114.3, thickness: 3.6}
    - {name: CHS 114.3x6.3, shape: tube, diameter: 114.3, thickness: 6.3}
    - {name: CHS 139.7x4, shape: tube, diameter: 139.7, thickness: 4}
    - {name: CHS 139.7x6.3, shape: tube, diameter: 139.7, thickness: 6.3}
    - {name: CHS 168.3x5, shape: tube, diameter: 168.3, thickness: 5}
