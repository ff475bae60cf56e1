# Least squares on the mean signal against maximum likelihood, from a weak measurement to a strong one.
version: 1
title: Least squares against maximum likelihood
experiment: ../single.yaml
states: ["bloch:-0.4,-0.6,0.3"]
shots: 2000
repeats: 20
fisherShots: 4000
estimators: [mle, least-squares]
seed: 1
sweep:
  measurements.0.tau: [4, 1, 0.4, 0.1]
