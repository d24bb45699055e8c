# The goal 'inspect' lists the names of the populations.
model: digits.onnx
rates:
  default: 0.1
  populations: {pixels: 0.3}
