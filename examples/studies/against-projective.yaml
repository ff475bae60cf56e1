# Continuous measurement of one qubit of a pair, against projective readout of both.
version: 1
title: Two qubits, continuous against projective
experiment: ../two-qubit.yaml
states:
  - {name: bell, state: "bell:phi+"}
  - {random: hilbert-schmidt, count: 2}
repeats: 3
fisherShots: 2000
estimators: [mle]
seed: 1
sweep:
  readout:
    variants:
      continuous: {}
      projective: {experiment: "projective:2"}
  shots: [500, 2000]
