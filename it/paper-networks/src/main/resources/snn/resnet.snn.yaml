# The shapes of MLPerf Tiny's ResNet-8: a stem and three residual blocks.
input: [32, 32, 3]
layers:
  - conv: {filters: 16, kernel: 3, padding: same, name: stem}
  - conv: {filters: 16, kernel: 3, padding: same}
  - conv: {filters: 16, kernel: 3, padding: same, name: block1}
  - residual: {from: stem}
  - conv: {filters: 32, kernel: 3, stride: 2, padding: same}
  - conv: {filters: 32, kernel: 3, padding: same, name: block2}
  - residual: {from: block1, kernel: 1, stride: 2}
  - conv: {filters: 64, kernel: 3, stride: 2, padding: same}
  - conv: {filters: 64, kernel: 3, padding: same}
  - residual: {from: block2, kernel: 1, stride: 2}
  - globalPool
  - dense: {units: 10}
rates:
  logNormal: {median: 0.23, cv: 1.58}
