version: 1
title: One qubit, the ten states
experiment: experiments/single.yaml
states:
  - bloch:-0.4,-0.6,0.3
  - bloch:-0.4,0.6,-0.3
  - bloch:-0.4,0.6,0.3
  - bloch:0.4,0.6,-0.3
  - bloch:-0.7,-0.5,-0.3
  - bloch:-0.7,-0.5,0.3
  - bloch:0.7,-0.5,0.3
  - bloch:-0.5,0.3,0.8
  - bloch:-0.5,-0.3,-0.8
  - bloch:0.5,0.3,0.8
shots: 5000
repeats: 30
estimators: [{name: grid-bme, type: bme, method: grid}, {name: bme, type: bme, ess: 200}, mle]
seed: 1
