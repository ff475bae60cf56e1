# Calibrated from [ground.npy] (ground) and [excited.npy] (excited).
version: 1
dt: 125 ns
duration: 2 us
model: {type: single, t1: 20 us}
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 0.5 MHz}
measurements:
  - {type: gaussian, tau: 1.548 us, efficiency: 0.8}
records: {bin: 1, gain: 0.986267, offset: -0.00190433}
