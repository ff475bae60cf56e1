version: 1
experiment: experiment.yaml
runs:
  - records: ../1.0/records.npy
    state: "bloch:-0.4,-0.6,0.3"
    set: {records.shots: "0:10"}
  - {name: monday, records: [../1.0/records.h5], set: {records.shots: "10:30"}}
  - records: ../1.0/records.csv
    set:
      records.shots: "30:60"
      measurements.0.efficiency: 0.75
  - {counts: counts.csv, qubitOrder: leftmost}
