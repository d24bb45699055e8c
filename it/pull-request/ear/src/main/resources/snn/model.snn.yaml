input: 200
layers:
  - dense: {units: 80, name: hidden}
  - dense: {units: 10, name: classes}
rates: {default: 100, unit: spikes/s, stepsPerInference: 50}
