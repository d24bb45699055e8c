extends: small
mesh: {width: 12, height: 12}
core: {neurons: 64, axons: 256, synapses: 2048, outbound: 200}
