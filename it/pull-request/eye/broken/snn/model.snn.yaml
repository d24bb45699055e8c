input: 300
layers:
  - dense: {units: none, name: hidden}
  - dense: {units: 10, name: classes}
rates: {default: 100, unit: spikes/s, stepsPerInference: 50}
