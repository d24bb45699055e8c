formatVersion: 1
name: stored
input: [6, 6, 2]
layers:
  - conv: {filters: 3, kernel: 3, padding: same, name: features}
  - pool: {size: 2}
  - dense: {units: 5, name: readout}
rates:
  logNormal: {median: 0.2, cv: 1}
pins:
  readout: {x: 0, y: 0, width: 2}
