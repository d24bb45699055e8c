# Loihi as nengo-loihi loads it: see docs/nengo-loihi.md.
name: nengo-loihi
extends: loihi
core: {holds: block, counting: nengo-loihi}
inputs: host
