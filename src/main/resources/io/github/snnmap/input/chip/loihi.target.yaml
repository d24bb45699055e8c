# docs/targets.md says which figures are published and which assumed.
name: loihi
mesh: {width: 16, height: 8, coresPerRouter: 4}
core:
  neurons: 1024
  axons: 4096
  outbound: 4096
  synapseMemory: {words: 16384, bitsPerWord: 64}
  bitsPerSynapse: 16
cost:
  routerEnergy: 1.7
  linkEnergy: {x: 3.0, y: 4.0}
  routerLatency: 2.1
  linkLatency: {x: 4.1, y: 6.5}
work:
  synapse: {energy: 24.0, time: 3.1}
  neuron: {energy: 72.8, time: 9.7}
  spike: {energy: 69.3, time: 30}
  send: {energy: 111, time: 5.1}
  receive: {energy: 0, time: 16}
  barrier: {time: 1800}
