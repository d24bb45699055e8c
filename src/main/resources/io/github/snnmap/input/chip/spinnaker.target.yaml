# SpiNNaker 1 as sPyNNaker loads it. docs/spinnaker.md says where each figure is from, and which are assumed.
name: spinnaker
mesh: {width: 5, height: 3, coresPerRouter: {width: 5, height: 3}}
chips: {count: auto, linkEnergy: 0, linkLatency: 0}
core:
  neurons: 256
  sources: 500
  sdram: 123469792
  axons: unlimited
  synapses: unlimited
  holds: block
  counting: spinnaker
inputs: sources
routing: core-multicast
cost: {routerEnergy: 1000, linkEnergy: 0, routerLatency: 100, linkLatency: 0}
# Each energy is the time at 0.034 W.
work:
  neuron: {energy: 29070, time: 855}
  receive: {energy: 91630, time: 2695}
  synapse: {energy: 2550, time: 75}
  filtered: {energy: 34000, time: 1000}
  spike: {energy: 0, time: 0}
  send: {energy: 0, time: 0}
  barrier: {time: 0}
objective: coresUsed
budget: {worstStepTime: 1000000}
