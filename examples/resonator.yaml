# A transmon behind a 9 MHz resonator. In the steady state tau is 0.4 us, and the detuning undoes the Stark shift.
dt: 20 ns
duration: 2 us
model:
  type: single
  detuning: [-1.82 MHz]
  t1: [20 us]
  t2: [15 us]
  thermal: [0.02]
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 0.75 MHz}
measurements:
  - type: dispersive
    kappa: 9 MHz
    chi: [0.6 MHz]
    photons: 1.6
    efficiency: 0.4
    phase: -1.5708
