# Loihi as nengo-loihi loads it: see docs/deploying.md.
name: nengo-loihi
extends: loihi
core: {holds: block, counting: nengo-loihi}
inputs: host
