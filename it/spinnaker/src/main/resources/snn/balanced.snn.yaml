# Written by snnmap.py, which replaces this file and those that it names.
populations:
  drive: 500
  exc: 3200
  inh: 800
projections:
  - {from: drive, to: exc, probability: 0.1, redrawn: true}
  - {from: exc, to: exc, probability: 0.1, redrawn: true}
  - {from: exc, to: inh, probability: 0.2, redrawn: true}
  - {from: inh, to: exc, probability: 0.2, redrawn: true}
  - {from: inh, to: inh, probability: 0.1, redrawn: true}
rates:
  unit: Hz
  timeStep: "1 ms"
  populations:
    drive: 30.0
    exc: 25.0
    inh: 50.0
