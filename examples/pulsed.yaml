# Two transmons with loss and decay, driven by the waveform in pulses.csv.
version: 1
dt: 10 ns
duration: 2 us
model:
  type: two-qubit
  coupling: 0.75 MHz
  t1: [20 us, 15 us]
  t2: [18 us, 12 us]
control: {type: waveform, file: pulses.csv}
measurements:
  - {type: gaussian, observable: ZI, tau: 400 ns, efficiency: 0.6}
