input: 200
layers:
  - dense: {units: 160, name: hidden}
  - dense: {units: 10, name: classes}
rates: {default: 100, unit: spikes/s, stepsPerInference: 50}
