# The paper's 16k_model. Its layers are inferred from the paper's counts.
input: [32, 32, 3]
layers:
  - conv: {filters: 8, kernel: 3, padding: same}
  - pool: {size: 2}
  - conv: {filters: 16, kernel: 3, padding: same}
  - pool: {size: 2}
  - conv: {filters: 32, kernel: 3, padding: same}
  - dense: {units: 10}
rates: {logNormal: {median: 0.23, cv: 1.58}}
