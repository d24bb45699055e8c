input: [8, 8, 2]
layers:
  - conv: {filters: 4, kernel: 3, padding: same, name: a}
  - conv: {filters: 4, kernel: 3, padding: same}
  - conv: {filters: 4, kernel: 3, padding: same}
  - residual: {from: a}
  - dense: {units: 4}
rates: {logNormal: {median: 0.2, cv: 1}}
