version: 1
title: Remote qubit, the ten states
experiment: experiments/remote.yaml
states:
  - {name: pure, state: "bloch:0.7071067811865475,0.7071067811865475,0"}
  - bloch:-0.6,-0.4,0.3
  - bloch:-0.7,-0.5,-0.3
  - bloch:0,-0.5,0.3
  - bloch:0.3,-0.3,0.3
  - bloch:0.3,-0.7,0.5
  - bloch:0.5,0.3,0.8
  - bloch:0.7,-0.5,0.1
  - bloch:0.7,0,0
  - bloch:0.7,0,0.3
shots: 5000
repeats: 30
estimators: [{name: grid-bme, type: bme, method: grid}, {name: bme, type: bme, ess: 200}, mle]
seed: 1
