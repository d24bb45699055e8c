# Depthwise and pointwise layers on a small image.
input: [32, 32, 3]
layers:
  - conv: {filters: 16, kernel: 3, padding: same}
  - depthwise: {kernel: 3, padding: 1}
  - conv: {filters: 32, kernel: 1}
  - depthwise: {kernel: 3, stride: 2, padding: 1}
  - conv: {filters: 64, kernel: 1}
  - depthwise: {kernel: 3, padding: 1}
  - conv: {filters: 64, kernel: 1}
  - depthwise: {kernel: 3, stride: 2, padding: 1}
  - conv: {filters: 128, kernel: 1}
  - globalPool
  - dense: {units: 10}
rates: {logNormal: {median: 0.23, cv: 1.58}}
