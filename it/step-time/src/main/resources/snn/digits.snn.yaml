input: [20, 20, 2]
layers:
  - conv: {filters: 8, kernel: 3}
  - pool: {size: 2}
  - dense: {units: 64}
  - dense: {units: 10}
rates: {default: 0.05}
