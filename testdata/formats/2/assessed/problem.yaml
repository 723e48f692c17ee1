# A trussopt problem. `trussopt check FILE` validates it; `trussopt optimize FILE` sizes it.
format: 1

# Bare numbers and all results are in these units. A quantity may carry its own, as in 200 GPa.
units: {length: mm, force: kN, mass: kg}

# allowable is a stress, or {tension: .., compression: ..}.
materials:
  S: {young: 210, poisson: 0.3, density: 7.85e-06, allowable: {tension: 0.2, compression: 0.16}, expansion: 1.2e-05}

# id: coordinates
nodes:
  a: [0, 0, 0]
  b: [2000, 0, 0]
  c: [2000, 1800, 0]
  d: [0, 1800, 0]
  e: [300, 200, 2500]
  f: [1700, 200, 2400]
  g: [1700, 1600, 2500]
  h: [300, 1600, 2600]
  t: [3500, 900, 4500]

# id: [node, node], or {nodes: [..], group: .., material: ..}. Bars of one group share one area.
bars:
  1: {nodes: [a, e], group: leg}
  2: {nodes: [b, f], group: leg}
  3: {nodes: [c, g], group: leg}
  4: {nodes: [d, h], group: leg}
  5: {nodes: [e, f], group: ring}
  6: {nodes: [f, g], group: ring}
  7: {nodes: [g, h], group: ring}
  8: {nodes: [h, e], group: ring}
  9: {nodes: [a, f], group: brace}
  10: {nodes: [b, g], group: brace}
  11: {nodes: [c, h], group: brace}
  12: {nodes: [d, e], group: brace}
  13: {nodes: [e, g], group: ring}
  14: {nodes: [e, t], group: jib}
  15: {nodes: [f, t], group: jib}
  16: {nodes: [g, t], group: jib}
  17: {nodes: [h, t], group: jib}
  18: {nodes: [b, c], group: ring}
  19: {nodes: [f, h], group: stay}

# node: blocked directions, each an axis or, for an inclined roller, a vector.
supports:
  a: [x, y, z]
  b: [x, y, z]
  c: [[1, 0, 1], [1, 0, -2]]
  d: [x, y, z]

# Each case has forces on nodes and, for self-weight, gravity: an acceleration in length/s2.
load_cases:
  dead:
    gravity: [0, 0, -9810]
    forces:
      t: [0, 2, -20]
  sun:
    temperature:
      groups: {leg: 30, jib: 50}
      bars: {15: 0, 16: 0, 17: 0}
  sink:
    displacements: {a: [0, 0, -1], c: [0.5, 0, -0.3]}

# Sums of load cases, with their factors. Limits apply to these, unless they name their cases.
combinations:
  A: {dead: 1.35, sun: 1}
  B: {dead: 1, sun: -0.5, sink: 1.5}

# node: a mass that vibrates with it, and has no weight.
masses:
  t: 300
  e: 20

# Stress limits come from the materials. Others go under limits:
#   displacement: [{max: .., nodes: [..], directions: [..]}] on each component; all by default
#   buckling: {k: ..} for compressive stress <= k E A / L^2, or {shape: circle}
limits:
  frequency:  # Hz
    - {mode: 1, min: 6}
  strength: {bending_reserve: {ring: 0.2}}
  buckling: {safety: 1}

# The areas to choose from: a catalogue, or derived: 2^bits areas, each coefficient times the
# next, around reference_area or around the uniform area at which a share of bars is overstressed.
sections:
  catalogue: [
    {name: CHS 21.3x2.3, shape: tube, diameter: 21.3, thickness: 2.3},
    {name: CHS 21.3x2.6, shape: tube, diameter: 21.3, thickness: 2.6},
    {name: CHS 21.3x3.2, shape: tube, diameter: 21.3, thickness: 3.2},
    {name: CHS 26.9x2.3, shape: tube, diameter: 26.9, thickness: 2.3},
    {name: CHS 26.9x2.6, shape: tube, diameter: 26.9, thickness: 2.6},
    {name: CHS 26.9x3.2, shape: tube, diameter: 26.9, thickness: 3.2},
    {name: CHS 33.7x2.6, shape: tube, diameter: 33.7, thickness: 2.6},
    {name: CHS 33.7x3.2, shape: tube, diameter: 33.7, thickness: 3.2},
    {name: CHS 33.7x4, shape: tube, diameter: 33.7, thickness: 4},
    {name: CHS 42.4x2.6, shape: tube, diameter: 42.4, thickness: 2.6},
    {name: CHS 42.4x3.2, shape: tube, diameter: 42.4, thickness: 3.2},
    {name: CHS 42.4x4, shape: tube, diameter: 42.4, thickness: 4},
    {name: CHS 48.3x2.6, shape: tube, diameter: 48.3, thickness: 2.6},
    {name: CHS 48.3x3.2, shape: tube, diameter: 48.3, thickness: 3.2},
    {name: CHS 48.3x4, shape: tube, diameter: 48.3, thickness: 4},
    {name: CHS 48.3x5, shape: tube, diameter: 48.3, thickness: 5},
    {name: CHS 60.3x2.6, shape: tube, diameter: 60.3, thickness: 2.6},
    {name: CHS 60.3x3.2, shape: tube, diameter: 60.3, thickness: 3.2},
    {name: CHS 60.3x4, shape: tube, diameter: 60.3, thickness: 4},
    {name: CHS 60.3x5, shape: tube, diameter: 60.3, thickness: 5},
    {name: CHS 76.1x2.6, shape: tube, diameter: 76.1, thickness: 2.6},
    {name: CHS 76.1x3.2, shape: tube, diameter: 76.1, thickness: 3.2},
    {name: CHS 76.1x4, shape: tube, diameter: 76.1, thickness: 4},
    {name: CHS 76.1x5, shape: tube, diameter: 76.1, thickness: 5},
    {name: CHS 88.9x3.2, shape: tube, diameter: 88.9, thickness: 3.2},
    {name: CHS 88.9x4, shape: tube, diameter: 88.9, thickness: 4},
    {name: CHS 88.9x5, shape: tube, diameter: 88.9, thickness: 5},
    {name: CHS 88.9x6.3, shape: tube, diameter: 88.9, thickness: 6.3},
    {name: CHS 101.6x3.2, shape: tube, diameter: 101.6, thickness: 3.2},
    {name: CHS 101.6x4, shape: tube, diameter: 101.6, thickness: 4},
    {name: CHS 101.6x5, shape: tube, diameter: 101.6, thickness: 5},
    {name: CHS 101.6x6.3, shape: tube, diameter: 101.6, thickness: 6.3},
    {name: CHS 101.6x8, shape: tube, diameter: 101.6, thickness: 8},
    {name: CHS 101.6x10, shape: tube, diameter: 101.6, thickness: 10},
    {name: CHS 114.3x3.2, shape: tube, diameter: 114.3, thickness: 3.2},
    {name: CHS 114.3x4, shape: tube, diameter: 114.3, thickness: 4},
    {name: CHS 114.3x5, shape: tube, diameter: 114.3, thickness: 5},
    {name: CHS 114.3x6.3, shape: tube, diameter: 114.3, thickness: 6.3},
    {name: CHS 114.3x8, shape: tube, diameter: 114.3, thickness: 8},
    {name: CHS 114.3x10, shape: tube, diameter: 114.3, thickness: 10},
    {name: CHS 139.7x4, shape: tube, diameter: 139.7, thickness: 4},
    {name: CHS 139.7x5, shape: tube, diameter: 139.7, thickness: 5},
    {name: CHS 139.7x6.3, shape: tube, diameter: 139.7, thickness: 6.3},
    {name: CHS 139.7x8, shape: tube, diameter: 139.7, thickness: 8},
    {name: CHS 139.7x10, shape: tube, diameter: 139.7, thickness: 10},
    {name: CHS 139.7x12.5, shape: tube, diameter: 139.7, thickness: 12.5},
    {name: CHS 168.3x4, shape: tube, diameter: 168.3, thickness: 4},
    {name: CHS 168.3x5, shape: tube, diameter: 168.3, thickness: 5},
    {name: CHS 168.3x6.3, shape: tube, diameter: 168.3, thickness: 6.3},
    {name: CHS 168.3x8, shape: tube, diameter: 168.3, thickness: 8},
    {name: CHS 168.3x10, shape: tube, diameter: 168.3, thickness: 10},
    {name: CHS 168.3x12.5, shape: tube, diameter: 168.3, thickness: 12.5},
    {name: CHS 177.8x5, shape: tube, diameter: 177.8, thickness: 5},
    {name: CHS 177.8x6.3, shape: tube, diameter: 177.8, thickness: 6.3},
    {name: CHS 177.8x8, shape: tube, diameter: 177.8, thickness: 8},
    {name: CHS 177.8x10, shape: tube, diameter: 177.8, thickness: 10},
    {name: CHS 177.8x12.5, shape: tube, diameter: 177.8, thickness: 12.5},
    {name: CHS 193.7x5, shape: tube, diameter: 193.7, thickness: 5},
    {name: CHS 193.7x6.3, shape: tube, diameter: 193.7, thickness: 6.3},
    {name: CHS 193.7x8, shape: tube, diameter: 193.7, thickness: 8},
    {name: CHS 193.7x10, shape: tube, diameter: 193.7, thickness: 10},
    {name: CHS 193.7x12.5, shape: tube, diameter: 193.7, thickness: 12.5},
    {name: CHS 193.7x16, shape: tube, diameter: 193.7, thickness: 16},
    {name: CHS 219.1x5, shape: tube, diameter: 219.1, thickness: 5},
    {name: CHS 219.1x6.3, shape: tube, diameter: 219.1, thickness: 6.3},
    {name: CHS 219.1x8, shape: tube, diameter: 219.1, thickness: 8},
    {name: CHS 219.1x10, shape: tube, diameter: 219.1, thickness: 10},
    {name: CHS 219.1x12.5, shape: tube, diameter: 219.1, thickness: 12.5},
    {name: CHS 219.1x16, shape: tube, diameter: 219.1, thickness: 16},
    {name: CHS 219.1x20, shape: tube, diameter: 219.1, thickness: 20},
    {name: CHS 244.5x5, shape: tube, diameter: 244.5, thickness: 5},
    {name: CHS 244.5x6.3, shape: tube, diameter: 244.5, thickness: 6.3},
    {name: CHS 244.5x8, shape: tube, diameter: 244.5, thickness: 8},
    {name: CHS 244.5x10, shape: tube, diameter: 244.5, thickness: 10},
    {name: CHS 244.5x12.5, shape: tube, diameter: 244.5, thickness: 12.5},
    {name: CHS 244.5x16, shape: tube, diameter: 244.5, thickness: 16},
    {name: CHS 244.5x20, shape: tube, diameter: 244.5, thickness: 20},
    {name: CHS 244.5x25, shape: tube, diameter: 244.5, thickness: 25},
    {name: CHS 273x5, shape: tube, diameter: 273, thickness: 5},
    {name: CHS 273x6.3, shape: tube, diameter: 273, thickness: 6.3},
    {name: CHS 273x8, shape: tube, diameter: 273, thickness: 8},
    {name: CHS 273x10, shape: tube, diameter: 273, thickness: 10},
    {name: CHS 273x12.5, shape: tube, diameter: 273, thickness: 12.5},
    {name: CHS 273x16, shape: tube, diameter: 273, thickness: 16},
    {name: CHS 273x20, shape: tube, diameter: 273, thickness: 20},
    {name: CHS 273x25, shape: tube, diameter: 273, thickness: 25},
    {name: CHS 323.9x5, shape: tube, diameter: 323.9, thickness: 5},
    {name: CHS 323.9x6.3, shape: tube, diameter: 323.9, thickness: 6.3},
    {name: CHS 323.9x8, shape: tube, diameter: 323.9, thickness: 8},
    {name: CHS 323.9x10, shape: tube, diameter: 323.9, thickness: 10},
    {name: CHS 323.9x12.5, shape: tube, diameter: 323.9, thickness: 12.5},
    {name: CHS 323.9x16, shape: tube, diameter: 323.9, thickness: 16},
    {name: CHS 323.9x20, shape: tube, diameter: 323.9, thickness: 20},
    {name: CHS 323.9x25, shape: tube, diameter: 323.9, thickness: 25},
    {name: CHS 355.6x6.3, shape: tube, diameter: 355.6, thickness: 6.3},
    {name: CHS 355.6x8, shape: tube, diameter: 355.6, thickness: 8},
    {name: CHS 355.6x10, shape: tube, diameter: 355.6, thickness: 10},
    {name: CHS 355.6x12.5, shape: tube, diameter: 355.6, thickness: 12.5},
    {name: CHS 355.6x16, shape: tube, diameter: 355.6, thickness: 16},
    {name: CHS 355.6x20, shape: tube, diameter: 355.6, thickness: 20},
    {name: CHS 355.6x25, shape: tube, diameter: 355.6, thickness: 25},
    {name: CHS 406.4x6.3, shape: tube, diameter: 406.4, thickness: 6.3},
    {name: CHS 406.4x8, shape: tube, diameter: 406.4, thickness: 8},
    {name: CHS 406.4x10, shape: tube, diameter: 406.4, thickness: 10},
    {name: CHS 406.4x12.5, shape: tube, diameter: 406.4, thickness: 12.5},
    {name: CHS 406.4x16, shape: tube, diameter: 406.4, thickness: 16},
    {name: CHS 406.4x20, shape: tube, diameter: 406.4, thickness: 20},
    {name: CHS 406.4x25, shape: tube, diameter: 406.4, thickness: 25},
    {name: CHS 406.4x30, shape: tube, diameter: 406.4, thickness: 30},
    {name: CHS 457x6.3, shape: tube, diameter: 457, thickness: 6.3},
    {name: CHS 457x8, shape: tube, diameter: 457, thickness: 8},
    {name: CHS 457x10, shape: tube, diameter: 457, thickness: 10},
    {name: CHS 457x12.5, shape: tube, diameter: 457, thickness: 12.5},
    {name: CHS 457x16, shape: tube, diameter: 457, thickness: 16},
    {name: CHS 457x20, shape: tube, diameter: 457, thickness: 20},
    {name: CHS 457x25, shape: tube, diameter: 457, thickness: 25},
    {name: CHS 457x30, shape: tube, diameter: 457, thickness: 30},
    {name: CHS 508x6.3, shape: tube, diameter: 508, thickness: 6.3},
    {name: CHS 508x8, shape: tube, diameter: 508, thickness: 8},
    {name: CHS 508x10, shape: tube, diameter: 508, thickness: 10},
    {name: CHS 508x12.5, shape: tube, diameter: 508, thickness: 12.5},
    {name: CHS 508x16, shape: tube, diameter: 508, thickness: 16},
    {name: CHS 508x20, shape: tube, diameter: 508, thickness: 20},
    {name: CHS 508x25, shape: tube, diameter: 508, thickness: 25},
    {name: CHS 508x30, shape: tube, diameter: 508, thickness: 30},
  ]
  groups:
    leg:
      catalogue: [
        {name: SHS 40x40x2.6, shape: box, width: 40, thickness: 2.6, area: 381.70645792283403, radius: 15.181387548342325},
        {name: SHS 40x40x3.2, shape: box, width: 40, thickness: 3.2, area: 460.05238596594927, radius: 14.911693147729139},
        {name: SHS 40x40x4, shape: box, width: 40, thickness: 4, area: 558.8318530717959, radius: 14.549317124728097},
        {name: SHS 40x40x5, shape: box, width: 40, thickness: 5, area: 673.174770424681, radius: 14.091835549696764},
        {name: SHS 50x50x2.6, shape: box, width: 50, thickness: 2.6, area: 485.70645792283426, radius: 19.267113562149238},
        {name: SHS 50x50x3.2, shape: box, width: 50, thickness: 3.2, area: 588.0523859659495, radius: 18.999130050293395},
        {name: SHS 50x50x4, shape: box, width: 50, thickness: 4, area: 718.8318530717959, radius: 18.639616434661423},
        {name: SHS 50x50x5, shape: box, width: 50, thickness: 5, area: 873.1747704246809, radius: 18.18664640591012},
        {name: SHS 50x50x6.3, shape: box, width: 50, thickness: 6.3, area: 1058.6522655262238, radius: 17.5917896905823},
        {name: SHS 60x60x2.6, shape: box, width: 60, thickness: 2.6, area: 589.7064579228345, radius: 23.351742826445268},
        {name: SHS 60x60x3.2, shape: box, width: 60, thickness: 3.2, area: 716.0523859659497, radius: 23.084888432193516},
        {name: SHS 60x60x4, shape: box, width: 60, thickness: 4, area: 878.8318530717961, radius: 22.72726387329393},
        {name: SHS 60x60x5, shape: box, width: 60, thickness: 5, area: 1073.174770424681, radius: 22.277278257623276},
        {name: SHS 60x60x6.3, shape: box, width: 60, thickness: 6.3, area: 1310.6522655262238, radius: 21.687334084856957},
        {name: SHS 60x60x8, shape: box, width: 60, thickness: 8, area: 1595.3274122871833, radius: 20.907337734414874},
        {name: SHS 70x70x3.2, shape: box, width: 70, thickness: 3.2, area: 844.0523859659497, radius: 27.169696681107915},
        {name: SHS 70x70x4, shape: box, width: 70, thickness: 4, area: 1038.831853071796, radius: 26.813410099200965},
        {name: SHS 70x70x5, shape: box, width: 70, thickness: 5, area: 1273.174770424681, radius: 26.365538595728534},
        {name: SHS 70x70x6.3, shape: box, width: 70, thickness: 6.3, area: 1562.6522655262238, radius: 25.779083094705307},
        {name: SHS 70x70x8, shape: box, width: 70, thickness: 8, area: 1915.3274122871835, radius: 25.00490031530019},
        {name: SHS 80x80x3.2, shape: box, width: 80, thickness: 3.2, area: 972.0523859659506, radius: 31.253915462675874},
        {name: SHS 80x80x4, shape: box, width: 80, thickness: 4, area: 1198.831853071796, radius: 30.89862554123777},
        {name: SHS 80x80x5, shape: box, width: 80, thickness: 5, area: 1473.174770424681, radius: 30.45232809156319},
        {name: SHS 80x80x6.3, shape: box, width: 80, thickness: 6.3, area: 1814.6522655262224, radius: 29.868471475872667},
        {name: SHS 80x80x8, shape: box, width: 80, thickness: 8, area: 2235.3274122871835, radius: 29.098634249456193},
        {name: SHS 90x90x4, shape: box, width: 90, thickness: 4, area: 1358.831853071796, radius: 34.98322452871178},
        {name: SHS 90x90x5, shape: box, width: 90, thickness: 5, area: 1673.174770424681, radius: 34.538143802365305},
        {name: SHS 90x90x6.3, shape: box, width: 90, thickness: 6.3, area: 2066.6522655262224, radius: 33.95629575037665},
        {name: SHS 90x90x8, shape: box, width: 90, thickness: 8, area: 2555.3274122871835, radius: 33.18982115723177},
        {name: SHS 100x100x4, shape: box, width: 100, thickness: 4, area: 1518.8318530717952, radius: 39.06739432834486},
        {name: SHS 100x100x5, shape: box, width: 100, thickness: 5, area: 1873.1747704246818, radius: 38.6232819265472},
        {name: SHS 100x100x6.3, shape: box, width: 100, thickness: 6.3, area: 2318.6522655262215, radius: 38.043031684645264},
        {name: SHS 100x100x8, shape: box, width: 100, thickness: 8, area: 2875.3274122871835, radius: 37.27923286932285},
        {name: SHS 100x100x10, shape: box, width: 100, thickness: 10, area: 3492.6990816987236, radius: 36.37329281182024},
        {name: SHS 120x120x5, shape: box, width: 120, thickness: 5, area: 2273.1747704246827, radius: 46.792211513168276},
        {name: SHS 120x120x6.3, shape: box, width: 120, thickness: 6.3, area: 2822.6522655262215, radius: 46.214341531343415},
        {name: SHS 120x120x8, shape: box, width: 120, thickness: 8, area: 3515.3274122871844, radius: 45.45452774658786},
        {name: SHS 120x120x10, shape: box, width: 120, thickness: 10, area: 4292.699081698724, radius: 44.55455651524655},
        {name: SHS 120x120x12.5, shape: box, width: 120, thickness: 12.5, area: 5207.342315154257, radius: 43.4202571901503},
        {name: SHS 140x140x5, shape: box, width: 140, thickness: 5, area: 2673.174770424681, radius: 54.95999416495888},
        {name: SHS 140x140x6.3, shape: box, width: 140, thickness: 6.3, area: 3326.6522655262233, radius: 54.38381142476322},
        {name: SHS 140x140x8, shape: box, width: 140, thickness: 8, area: 4155.327412287184, radius: 53.62682019840193},
        {name: SHS 140x140x10, shape: box, width: 140, thickness: 10, area: 5092.699081698724, radius: 52.73107719145707},
        {name: SHS 140x140x12.5, shape: box, width: 140, thickness: 12.5, area: 6207.342315154256, radius: 51.6034559016797},
        {name: SHS 150x150x5, shape: box, width: 150, thickness: 5, area: 2873.174770424681, radius: 59.04360036273343},
        {name: SHS 150x150x6.3, shape: box, width: 150, thickness: 6.3, area: 3578.6522655262233, radius: 58.46808934860618},
        {name: SHS 150x150x8, shape: box, width: 150, thickness: 8, area: 4475.327412287184, radius: 57.71222108048381},
        {name: SHS 150x150x10, shape: box, width: 150, thickness: 10, area: 5492.699081698724, radius: 56.81815968323484},
        {name: SHS 150x150x12.5, shape: box, width: 150, thickness: 12.5, area: 6707.342315154256, radius: 55.69319564405819},
        {name: SHS 150x150x16, shape: box, width: 150, thickness: 16, area: 8301.309649148734, radius: 54.10429989722103},
        {name: SHS 160x160x5, shape: box, width: 160, thickness: 5, area: 3073.174770424681, radius: 63.12706451338557},
        {name: SHS 160x160x6.3, shape: box, width: 160, thickness: 6.3, area: 3830.6522655262233, radius: 62.55213973328992},
        {name: SHS 160x160x8, shape: box, width: 160, thickness: 8, area: 4795.327412287184, radius: 61.79725108247554},
        {name: SHS 160x160x10, shape: box, width: 160, thickness: 10, area: 5892.699081698724, radius: 60.90465618312638},
        {name: SHS 160x160x12.5, shape: box, width: 160, thickness: 12.5, area: 7207.342315154256, radius: 59.78200951711923},
        {name: SHS 160x160x16, shape: box, width: 160, thickness: 16, area: 8941.309649148734, radius: 58.197268498912386},
        {name: SHS 180x180x5, shape: box, width: 180, thickness: 5, area: 3473.174770424681, radius: 71.29366230886569},
        {name: SHS 180x180x6.3, shape: box, width: 180, thickness: 6.3, area: 4334.652265526223, radius: 70.71971136089591},
        {name: SHS 180x180x8, shape: box, width: 180, thickness: 8, area: 5435.327412287184, radius: 69.96644905742356},
        {name: SHS 180x180x10, shape: box, width: 180, thickness: 10, area: 6692.699081698724, radius: 69.07628760473061},
        {name: SHS 180x180x12.5, shape: box, width: 180, thickness: 12.5, area: 8207.342315154256, radius: 67.95748557194105},
        {name: SHS 180x180x16, shape: box, width: 180, thickness: 16, area: 10221.309649148734, radius: 66.37964231446354},
        {name: SHS 200x200x5, shape: box, width: 200, thickness: 5, area: 3873.174770424681, radius: 79.4599305969201},
        {name: SHS 200x200x6.3, shape: box, width: 200, thickness: 6.3, area: 4838.652265526216, radius: 78.88675575978935},
        {name: SHS 200x200x8, shape: box, width: 200, thickness: 8, area: 6075.327412287181, radius: 78.13478865668972},
        {name: SHS 200x200x10, shape: box, width: 200, thickness: 10, area: 7492.699081698727, radius: 77.2465638530944},
        {name: SHS 200x200x12.5, shape: box, width: 200, thickness: 12.5, area: 9207.34231515426, radius: 76.13082022890796},
        {name: SHS 200x200x16, shape: box, width: 200, thickness: 16, area: 11501.309649148734, radius: 74.5584657386457},
        {name: SHS 220x220x6.3, shape: box, width: 220, thickness: 6.3, area: 5342.652265526216, radius: 87.0534181709886},
        {name: SHS 220x220x8, shape: box, width: 220, thickness: 8, area: 6715.327412287181, radius: 86.30250678761729},
        {name: SHS 220x220x10, shape: box, width: 220, thickness: 10, area: 8292.69908169873, radius: 85.41585954318852},
        {name: SHS 220x220x12.5, shape: box, width: 220, thickness: 12.5, area: 10207.34231515426, radius: 84.30260595299777},
        {name: SHS 220x220x16, shape: box, width: 220, thickness: 16, area: 12781.309649148738, radius: 82.73471960364444},
        {name: SHS 250x250x6.3, shape: box, width: 250, thickness: 6.3, area: 6098.652265526216, radius: 99.30289792744698},
        {name: SHS 250x250x8, shape: box, width: 250, thickness: 8, area: 7675.327412287181, radius: 98.553248563536},
        {name: SHS 250x250x10, shape: box, width: 250, thickness: 10, area: 9492.69908169873, radius: 97.66848582086209},
        {name: SHS 250x250x12.5, shape: box, width: 250, thickness: 12.5, area: 11707.34231515426, radius: 96.55820481636799},
        {name: SHS 250x250x16, shape: box, width: 250, thickness: 16, area: 14701.309649148738, radius: 94.99565025146698},
        {name: SHS 260x260x6.3, shape: box, width: 260, thickness: 6.3, area: 6350.652265526223, radius: 103.38595272022359},
        {name: SHS 260x260x8, shape: box, width: 260, thickness: 8, area: 7995.327412287188, radius: 102.63665834061112},
        {name: SHS 260x260x10, shape: box, width: 260, thickness: 10, area: 9892.699081698724, radius: 101.75242539473383},
        {name: SHS 260x260x12.5, shape: box, width: 260, thickness: 12.5, area: 12207.342315154252, radius: 100.6429796499924},
        {name: SHS 260x260x16, shape: box, width: 260, thickness: 16, area: 15341.309649148738, radius: 99.08192260317975},
        {name: SHS 300x300x6.3, shape: box, width: 300, thickness: 6.3, area: 7358.652265526252, radius: 119.71778752594746},
        {name: SHS 300x300x8, shape: box, width: 300, thickness: 8, area: 9275.32741228718, radius: 118.96967329960229},
        {name: SHS 300x300x10, shape: box, width: 300, thickness: 10, area: 11492.699081698724, radius: 118.08720072546686},
        {name: SHS 300x300x12.5, shape: box, width: 300, thickness: 12.5, area: 14207.342315154252, radius: 116.98052878292074},
        {name: SHS 300x300x16, shape: box, width: 300, thickness: 16, area: 17901.309649148738, radius: 115.42444216096762},
        {name: SHS 350x350x8, shape: box, width: 350, thickness: 8, area: 10875.32741228718, radius: 139.38494225059833},
        {name: SHS 350x350x10, shape: box, width: 350, thickness: 10, area: 13492.699081698724, radius: 138.50409642097392},
        {name: SHS 350x350x12.5, shape: box, width: 350, thickness: 12.5, area: 16707.342315154252, radius: 137.3999854123972},
        {name: SHS 350x350x16, shape: box, width: 350, thickness: 16, area: 21101.309649148738, radius: 135.8484834055396},
        {name: SHS 400x400x10, shape: box, width: 400, thickness: 10, area: 15492.699081698724, radius: 158.9198611938402},
        {name: SHS 400x400x12.5, shape: box, width: 400, thickness: 12.5, area: 19207.342315154237, radius: 157.81766128346402},
        {name: SHS 400x400x16, shape: box, width: 400, thickness: 16, area: 24301.309649148723, radius: 156.26957731337944},
        {name: SHS 400x400x20, shape: box, width: 400, thickness: 20, area: 29970.79632679491, radius: 154.4931277061888},
      ]
    stay:
      catalogue: [
        {name: RND 100, shape: circle, diameter: 100},
      ]

# Each variable sets some coordinates to offset + factor * value.
shape:
  top: {min: 4200, max: 4600, step: 100, moves: [{node: t, axis: z, factor: 1}]}

# The groups that may be left out.
removable: [stay]

# guided needs the fewest analyses; paper is the algorithm of Prendes-Gero and Drouet (2011).
search:
  method: guided
  rebirths: 1
