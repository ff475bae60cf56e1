# Fitted to [records.npy]: measurements.0.tau.
version: 1
dt: 125 ns
duration: 2 us
model: {type: single, t1: 20 us}
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 0.5 MHz}
measurements:
  - {type: gaussian, tau: 1.491268842796171E-6 s, efficiency: 0.8}
