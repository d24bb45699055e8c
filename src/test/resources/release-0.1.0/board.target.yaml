formatVersion: 1
extends: loihi
mesh: {width: 4, height: 2}
chips: {width: 2, height: 1, linkEnergy: 35, linkLatency: 53}
core: {neurons: 40, bitsPerSynapse: 8, fill: 90%}
deadCores: [[3, 0]]
routing: xy-multicast
