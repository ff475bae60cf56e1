# Writes one sample of each file that contomo writes. For a new release, run it in a new folder that
# holds the inputs and a link to the launcher, and keep the outputs beside those of earlier releases.
./contomo simulate experiment.yaml --state bloch:-0.4,-0.6,0.3 --shots 60 --seed 1 -o records.csv
./contomo simulate experiment.yaml --state bloch:-0.4,-0.6,0.3 --shots 60 --seed 1 -o records.tsv
./contomo simulate experiment.yaml --state bloch:-0.4,-0.6,0.3 --shots 60 --seed 1 -o records.h5
./contomo simulate experiment.yaml --state bloch:-0.4,-0.6,0.3 --shots 60 --seed 1 -o records.npz
./contomo simulate experiment.yaml --state bloch:-0.4,-0.6,0.3 --shots 60 --seed 1 -o records.npy --json > simulate.json
./contomo inspect records.h5 --json > inspect.json
./contomo compile experiment.yaml records.npy -o records.effects --json > compile.json
./contomo estimate experiment.yaml records.npy --target ket:+ --json > estimate.json
./contomo estimate experiment.yaml records.npy --fit measurements.0.tau --save-fit fitted.yaml --json > fit.json
./contomo estimate --effects records.effects --estimator mle,bme --json > several.json
./contomo filter experiment.yaml records.npy --state mixed --shot 0 -o trajectory.csv --json > filter.json
./contomo analyze experiment.yaml --json > analyze.json
./contomo design experiment.yaml --max-rate "1 MHz" --segments 2 --effort 0.1 -o designed.yaml --json > design.json
./contomo simulate experiment.yaml --set "control={type: none}" --state ket:0 --shots 2000 --seed 2 -o ground.npy
./contomo simulate experiment.yaml --set "control={type: none}" --state ket:1 --shots 2000 --seed 3 -o excited.npy
./contomo calibrate experiment.yaml --ground ground.npy --excited excited.npy -o calibrated.yaml --json > calibrate.json
./contomo plugins --json > plugins.json
# A study removes its checkpoint when it ends; the second name keeps it.
touch running && ln running study.checkpoint
./contomo study study.yaml --checkpoint running -o study.json -o study.csv
rm ground.npy excited.npy
