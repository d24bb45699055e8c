# Depthwise and pointwise layers on an oblong image, as in keyword spotting.
input: [48, 20, 1]
layers:
  - conv: {filters: 48, kernel: 5, stride: 2, padding: 2}
  - depthwise: {kernel: 3, padding: 1}
  - conv: {filters: 48, kernel: 1}
  - depthwise: {kernel: 3, padding: 1}
  - conv: {filters: 48, kernel: 1}
  - depthwise: {kernel: 3, padding: 1}
  - conv: {filters: 48, kernel: 1}
  - depthwise: {kernel: 3, padding: 1}
  - conv: {filters: 48, kernel: 1}
  - globalPool
  - dense: {units: 10}
rates: {logNormal: {median: 0.23, cv: 1.58}}
