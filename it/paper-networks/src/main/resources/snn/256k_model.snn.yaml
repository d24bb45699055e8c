# The paper's 256k_model. Its layers are inferred from the paper's counts.
input: [32, 32, 3]
layers:
  - conv: {filters: 64, kernel: 3, padding: same}
  - conv: {filters: 64, kernel: 3, padding: same}
  - pool: {size: 2}
  - conv: {filters: 128, kernel: 3, padding: same}
  - conv: {filters: 128, kernel: 3, padding: same}
  - globalPool
  - dense: {units: 10}
rates: {logNormal: {median: 0.23, cv: 1.58}}
