materials: [
