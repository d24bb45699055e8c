# export.py writes the model. Rates change only the synaptic operations, and no verdict.
model: gestures.nir
rates: {default: 0.1}
