# The controller, with its hidden neurons three times as active.
populations: {sensors: 600, hidden: 1500, motors: 40}
projections:
  - {from: sensors, to: hidden, fanIn: 12}
  - {from: hidden, to: hidden, probability: 0.004}
  - {from: hidden, to: motors, connect: all-to-all}
rates: {default: 0.1, populations: {hidden: 0.3}}
