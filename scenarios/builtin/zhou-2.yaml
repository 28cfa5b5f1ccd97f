version: 1
name: zhou-2
description: Zhou, Lee and Nee (2008), problem 2. Jobs arrive in lots of nine, one lot an hour.
time_unit: hours
day_length: 8

workcentres:
  - {name: W1, machines: 4}
  - {name: W2, machines: 2}
  - {name: W3, machines: 5}
  - {name: W4, machines: 3}
  - {name: W5, machines: 2}

transport:              # optional; jobs enter and leave by the station called dock
  stations: [W1, W2, W3, W4, W5, dock]
  times:                # row: from, column: to
    - [0,    0.01, 0.01, 0.02, 0.02, 0.01]
    - [0.01, 0,    0.01, 0.02, 0.02, 0.01]
    - [0.01, 0.01, 0,    0.01, 0.01, 0.01]
    - [0.02, 0.02, 0.01, 0,    0.01, 0.01]
    - [0.02, 0.02, 0.01, 0.01, 0,    0.01]
    - [0.01, 0.01, 0.01, 0.01, 0.01, 0]

job_types:
  - name: any
    random_route:       # distinct workcentres in a random order
      steps: 5
      times: [0.25, 0.15, 0.10, 0.30, 0.20]   # by position in the route

arrivals: {rate: 1, lot: 9}   # Poisson; rate counts lots per time unit

run: {horizon: 200, warmup: 20, replications: 5, seed: 1}

policies: [zhou, "zhou:adaptation=off", fifo, pt+winq, colony]   # run takes the first, compare all
